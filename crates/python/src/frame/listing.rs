//! `combimat.Listing`, the base class of all listings.
//!
//! ```ignore
//! /// The classes of matrices with `rows` rows and `columns` columns.
//! #[pyclass(frozen, extends = Listing, module = "combimat.tori")]
//! struct Tori(Arc<::tori::Tori>);
//!
//! #[pymethods]
//! impl Tori {
//!     #[new]
//!     fn new(rows: usize, columns: usize) -> PyResult<PyClassInitializer<Self>> {
//!         let tori = Arc::new(::tori::Tori::new(rows, columns).or_raise()?);
//!         let base = Listing::of(&tori, |py, item| Torus(item).into_py_any(py))
//!             .with_arrays([rows, columns], |item, entries: &mut Vec<u8>| entries.extend(item.entries()));
//!         Ok(base.subclass(Self(tori)))
//!     }
//!     // `rank(item)`, `unrank(rank)` and `sample(count, *, seed=None)`, where the library has them.
//! }
//! ```
//!
//! The stub is `@final class Tori(Listing[Torus])`, with a `__new__`. `repr` and pickling repeat the call that
//! made the listing, so a method that returns one should call the class: `py.get_type::<Tori>().call1((3, 3))`.

use std::sync::{Arc, OnceLock};

use jobs::{Control, Shard, Stopped, TooLarge};
use num_bigint::BigUint;
use pyo3::PyClass;
use pyo3::exceptions::{PyTypeError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyIterator, PyList, PyTuple};

use super::digest::Digest;
use super::iterator::{Convert, ListingIterator};
use super::{Element, OrRaise, long_call};

const MAX_BATCH_BYTES: usize = 1 << 30;

/// A finite family of objects in a documented order, listed lazily and in constant memory.
///
/// A listing can be iterated any number of times. It pickles as the call that made it.
#[pyclass(frozen, subclass, generic, module = "combimat")]
pub(crate) struct Listing {
    source: Arc<dyn Source>,
    shard: Shard,
    origin: OnceLock<Origin>,
}

enum Origin {
    /// The arguments and keywords given to the class.
    Call(Py<PyTuple>, Py<PyDict>),
    /// The listing that this is a shard of, with the index and the count.
    Shard(Py<Listing>, u64, u64),
}

/// A library's listing, whatever its type.
trait Source: Send + Sync {
    fn total(&self) -> Option<BigUint>;
    fn digest(&self, shard: Shard, control: &Control) -> Result<jobs::Digest, Stopped>;
    fn items(&self, shard: Shard) -> ListingIterator;
    fn batches(&self, shard: Shard, size: usize) -> PyResult<ListingIterator>;
}

type Batches = Box<dyn Fn(Shard, usize) -> Result<ListingIterator, TooLarge> + Send + Sync>;

/// A library's listing, with the Python forms of its items.
pub(crate) struct Base<L: jobs::Listing> {
    listing: Arc<L>,
    convert: Convert<L::Item>,
    batches: Option<Batches>,
}

impl Listing {
    /// The base for a class over `listing`, whose items `convert` makes into Python objects.
    pub(crate) fn of<L: jobs::Listing>(
        listing: &Arc<L>,
        convert: impl Fn(Python<'_>, L::Item) -> PyResult<Py<PyAny>> + Send + Sync + 'static,
    ) -> Base<L> {
        Base { listing: Arc::clone(listing), convert: Arc::new(convert), batches: None }
    }

    fn origin(&self) -> PyResult<&Origin> {
        self.origin
            .get()
            .ok_or_else(|| PyTypeError::new_err("this listing's arguments cannot be copied; give lists"))
    }
}

impl<L: jobs::Listing<Item: Send> + Send + 'static> Base<L> {
    /// With `batches`. An item is an array of this `shape`, and `write` appends exactly its entries.
    pub(crate) fn with_arrays<E: Element>(
        self,
        shape: impl Into<Vec<usize>>,
        write: impl Fn(&L::Item, &mut Vec<E>) + Clone + Send + Sync + 'static,
    ) -> Self {
        let (listing, shape) = (Arc::clone(&self.listing), shape.into());
        let most = MAX_BATCH_BYTES / (size_of::<E>() * shape.iter().product::<usize>()).max(1);
        let batches = move |shard, size| {
            TooLarge::check("the size of a batch", size, most)?;
            Ok(ListingIterator::batches(listing.cursor(shard), size, shape.clone(), write.clone()))
        };
        Self { batches: Some(Box::new(batches)), ..self }
    }

    /// What the subclass's `#[new]` returns.
    pub(crate) fn subclass<S: PyClass<BaseType = Listing>>(self, subclass: S) -> PyClassInitializer<S> {
        let base = Listing { source: Arc::new(self), shard: Shard::ALL, origin: OnceLock::new() };
        PyClassInitializer::from(base).add_subclass(subclass)
    }
}

impl<L: jobs::Listing<Item: Send> + Send + 'static> Source for Base<L> {
    fn total(&self) -> Option<BigUint> {
        self.listing.total()
    }

    fn digest(&self, shard: Shard, control: &Control) -> Result<jobs::Digest, Stopped> {
        self.listing.digest(shard, control)
    }

    fn items(&self, shard: Shard) -> ListingIterator {
        ListingIterator::items(self.listing.cursor(shard), Arc::clone(&self.convert))
    }

    fn batches(&self, shard: Shard, size: usize) -> PyResult<ListingIterator> {
        let no_arrays =
            || PyTypeError::new_err("the items of this listing have no array form; iterate over it");
        self.batches.as_ref().ok_or_else(no_arrays)?(shard, size).or_raise()
    }
}

/// Whether `value` is an iterator, or has one within `depth` levels of lists and tuples.
fn holds_iterator(value: &Bound<'_, PyAny>, depth: usize) -> bool {
    let nested = depth > 0 && (value.is_instance_of::<PyList>() || value.is_instance_of::<PyTuple>());
    let within = |items: Bound<'_, PyIterator>| items.flatten().any(|item| holds_iterator(&item, depth - 1));
    value.is_instance_of::<PyIterator>() || (nested && value.try_iter().is_ok_and(within))
}

#[pymethods]
impl Listing {
    /// Python calls this after the subclass's `__new__`, with the same arguments.
    #[pyo3(signature = (*args, **kwargs))]
    fn __init__(&self, args: &Bound<'_, PyTuple>, kwargs: Option<Bound<'_, PyDict>>) -> PyResult<()> {
        let py = args.py();
        let kwargs = kwargs.unwrap_or_else(|| PyDict::new(py));
        // `__new__` has used up any iterator, so the call cannot be repeated and the listing has no pickle.
        if args.iter().chain(kwargs.values()).any(|argument| holds_iterator(&argument, 4)) {
            return Ok(());
        }
        // The caller may change a list later.
        if let Ok(copy) = py.import("copy")?.call_method1("deepcopy", ((args, kwargs),)) {
            let (args, kwargs) = copy.extract()?;
            self.origin.get_or_init(|| Origin::Call(args, kwargs));
        }
        Ok(())
    }

    /// The number of items, or `None` if only listing them would tell, as for a shard.
    #[getter]
    fn total(&self, py: Python<'_>) -> Option<BigUint> {
        py.detach(|| (self.shard == Shard::ALL).then(|| self.source.total())?)
    }

    /// Part `index` (from 0) of `count` consecutive parts, the same as the command's `--shard index/count`.
    ///
    /// It starts at once, however long the listing. The shards in order make up the whole.
    fn shard(this: Bound<'_, Self>, index: u64, count: u64) -> PyResult<Self> {
        let whole = this.get();
        Shard::new(index, count).or_raise()?;
        let parts =
            whole.shard.count().checked_mul(count).ok_or("there are at most 2**64 - 1 shards").or_raise()?;
        let shard = Shard::new(whole.shard.index() * count + index, parts).or_raise()?;
        Ok(Self {
            source: Arc::clone(&whole.source),
            shard,
            origin: Origin::Shard(this.unbind(), index, count).into(),
        })
    }

    /// Visits every item, on `threads` threads or else on all cores, as the command's `--digest` does.
    #[pyo3(signature = (*, threads = None))]
    fn digest(&self, py: Python<'_>, threads: Option<usize>) -> PyResult<Digest> {
        long_call(py, None, threads, |control| self.source.digest(self.shard, control)).map(Digest::from)
    }

    /// The items as numpy arrays, `size` at a time along the first axis; the last batch may be shorter.
    #[pyo3(signature = (size = 65536))]
    fn batches(&self, py: Python<'_>, size: usize) -> PyResult<ListingIterator> {
        if size == 0 {
            return Err(PyValueError::new_err("the size of a batch is at least 1"));
        }
        py.detach(|| self.source.batches(self.shard, size))
    }

    fn __iter__(&self, py: Python<'_>) -> ListingIterator {
        py.detach(|| self.source.items(self.shard))
    }

    fn __reduce__<'py>(this: &Bound<'py, Self>) -> PyResult<(Bound<'py, PyAny>, Bound<'py, PyTuple>)> {
        let py = this.py();
        Ok(match this.get().origin()? {
            Origin::Call(args, kwargs) => {
                let partial = py.import("functools")?.getattr("partial")?;
                (partial.call((this.get_type(),), Some(kwargs.bind(py)))?, args.bind(py).clone())
            }
            Origin::Shard(whole, index, count) => {
                (whole.bind(py).getattr("shard")?, (index, count).into_pyobject(py)?)
            }
        })
    }

    fn _repr_pretty_(this: &Bound<'_, Self>, printer: &Bound<'_, PyAny>, _cycle: bool) -> PyResult<()> {
        super::display::pretty(this.as_any(), printer)
    }

    fn __repr__(this: &Bound<'_, Self>) -> PyResult<String> {
        let (py, class) = (this.py(), this.get_type().name()?);
        Ok(match this.get().origin.get() {
            Some(Origin::Call(args, kwargs)) => {
                let args = args.bind(py).iter().map(|arg| Ok(arg.repr()?.to_string()));
                let kwargs = kwargs.bind(py).iter().map(|(name, arg)| Ok(format!("{name}={}", arg.repr()?)));
                format!("{class}({})", args.chain(kwargs).collect::<PyResult<Vec<_>>>()?.join(", "))
            }
            Some(Origin::Shard(whole, index, count)) => {
                format!("{}.shard({index}, {count})", whole.bind(py).repr()?)
            }
            None => format!("{class}(...)"),
        })
    }
}
