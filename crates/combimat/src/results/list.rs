//! Listings on the command line: `--limit`, `--shard` and `--digest`, once for every subject.

use std::fmt::{self, Display};
use std::io::Write;
use std::ops::ControlFlow;

use jobs::{Cursor, Digest, Listing, Shard, TooLarge};
use notation::{Figure, Graph};
use num_bigint::BigUint;
use serde::Serialize;

use super::budgeted::Budgeted;
use crate::{Error, Format, Host, Report, Result};

/// From this many items on, the user is told the number first: minutes for a digest, hours as text.
const NOTABLE_ITEMS: u64 = 100_000_000_000;
/// The most items held in memory for one formula, picture or graph.
pub(crate) const MAX_GATHERED: usize = 5000;
/// The most items typeset on the page of `verify`.
const MAX_SHOWN: usize = 128;
pub(crate) const CHUNK_BYTES: usize = 1 << 16;

/// The options of every listing. Add them to a command with `#[command(flatten)]`.
#[derive(Clone, Debug, Default, clap::Args)]
#[command(about = None, long_about = None)]
pub struct ListArgs {
    /// Stop after N items
    #[arg(long, value_name = "N", help_heading = "Listing")]
    limit: Option<u64>,
    /// List only part I (from 0) of N consecutive parts
    #[arg(
        long,
        value_name = "I/N",
        default_value = "0/1",
        hide_default_value = true,
        help_heading = "Listing"
    )]
    shard: Shard,
    /// Print only the count and a checksum; those of the shards add up to the whole's
    #[arg(long, help_heading = "Listing")]
    digest: bool,
}

type Line<'a, T> = Box<dyn Fn(&T, &mut Vec<u8>) + Sync + 'a>;
type Whole<'a, T, R> = Option<Box<dyn Fn(&[T]) -> Result<R> + 'a>>;

/// A listing with the forms of its items, for [`Host::list`].
pub struct List<'a, L: Listing> {
    listing: &'a L,
    text: Line<'a, L::Item>,
    json: Line<'a, L::Item>,
    latex: Whole<'a, L::Item, String>,
    figure: Whole<'a, L::Item, Figure>,
    graph: Whole<'a, L::Item, Graph>,
}

impl<'a, L: Listing> List<'a, L> {
    /// Items that print through `Display` and serde.
    pub fn new(listing: &'a L) -> Self
    where
        L::Item: Display + Serialize,
    {
        // Writing to memory cannot fail.
        Self::with_writers(
            listing,
            |item, line| _ = write!(line, "{item}"),
            |item, line| _ = serde_json::to_writer(line, item),
        )
    }

    /// Items that append their own text and JSON to a buffer, each on one line, without the newline.
    pub fn with_writers(
        listing: &'a L,
        text: impl Fn(&L::Item, &mut Vec<u8>) + Sync + 'a,
        json: impl Fn(&L::Item, &mut Vec<u8>) + Sync + 'a,
    ) -> Self {
        Self { listing, text: Box::new(text), json: Box::new(json), latex: None, figure: None, graph: None }
    }

    /// Replaces the text form of an item.
    #[must_use]
    pub fn text(self, text: impl Fn(&L::Item, &mut Vec<u8>) + Sync + 'a) -> Self {
        Self { text: Box::new(text), ..self }
    }

    /// Adds one formula for all the items listed, of which there may be 5,000.
    #[must_use]
    pub fn latex(self, latex: impl Fn(&[L::Item]) -> String + 'a) -> Self {
        Self { latex: Some(Box::new(move |items| Ok(latex(items)))), ..self }
    }

    /// Adds one picture of all the items listed.
    #[must_use]
    pub fn figure<E: Into<Error>>(self, figure: impl Fn(&[L::Item]) -> Result<Figure, E> + 'a) -> Self {
        Self { figure: Some(Box::new(move |items| figure(items).map_err(Into::into))), ..self }
    }

    /// Adds one graph of all the items listed.
    #[must_use]
    pub fn graph<E: Into<Error>>(self, graph: impl Fn(&[L::Item]) -> Result<Graph, E> + 'a) -> Self {
        Self { graph: Some(Box::new(move |items| graph(items).map_err(Into::into))), ..self }
    }

    /// The forms that need all items at once. They are gathered only when one is made.
    fn gathered<'b>(&'b self, args: &'b ListArgs, most: usize) -> Report<'b> {
        let items = move || {
            let limit = args.limit.map_or(usize::MAX, |limit| usize::try_from(limit).unwrap_or(usize::MAX));
            let items: Vec<_> = self.listing.shard(args.shard).take(limit.min(most + 1)).collect();
            if items.len() > most {
                let error = TooLarge::new(
                    "the number of items in one formula or picture",
                    format_args!("over {most}"),
                    most,
                );
                return Err(Error::new(
                    error.with_help("that is too large to read: ask for fewer with --limit"),
                ));
            }
            Ok(items)
        };
        // Streamed formats never come here; they are named so that an error can offer them.
        let mut report = Report::new(());
        if let Some(latex) = &self.latex {
            report = report.form(Format::LATEX, move || latex(&items()?));
        }
        if let Some(figure) = &self.figure {
            report = report.figure(move || figure(&items()?));
        }
        if let Some(graph) = &self.graph {
            report = report.graph(move || graph(&items()?));
        }
        report
    }
}

impl Host {
    /// Writes a listing, or its digest, as the options ask.
    pub fn list<L: Listing>(&mut self, args: &ListArgs, list: List<L>) -> Result<()> {
        self.afford(list.listing, args)?;
        let line = match self.format() {
            Format::TEXT => &list.text,
            Format::JSON => &list.json,
            _ if args.digest => return self.choose(&[Format::TEXT, Format::JSON], Format::TEXT).map(drop),
            _ => return self.emit(list.gathered(args, MAX_GATHERED)),
        };
        self.announce(list.listing.total(), args);
        if args.digest {
            return self.digest(list.listing, args);
        }
        self.capture.iter_mut().for_each(|capture| capture.listed = true);
        self.show_result(list.gathered(args, MAX_SHOWN));
        let render = |item: &L::Item, chunk: &mut Vec<u8>| {
            line(item, chunk);
            chunk.push(b'\n');
        };
        let Some(limit) = args.limit else {
            let control = self.control();
            let write =
                |chunk: &[u8]| self.write(chunk).map_or_else(ControlFlow::Break, ControlFlow::Continue);
            let listing = Budgeted::new(list.listing, &control);
            let flow = listing.settle(jobs::stream(&listing, args.shard, &control, render, write))?;
            return flow.break_value().map_or(Ok(()), Err);
        };
        let mut chunk = Vec::new();
        self.first_items(list.listing, args.shard, limit, |host, item| {
            render(&item, &mut chunk);
            if chunk.len() < CHUNK_BYTES { Ok(()) } else { host.write(chunk.drain(..)) }
        })?;
        self.write(chunk)
    }

    /// Gives up at once on a listing that is known to have more items than the budget has steps.
    fn afford(&self, listing: &impl Listing, args: &ListArgs) -> Result<()> {
        let is_bounded = self.control.budget().is_some() && args.shard.count() == 1;
        let Some(total) = is_bounded.then(|| listing.total()).flatten() else { return Ok(()) };
        let items = u64::try_from(total).unwrap_or(u64::MAX).min(args.limit.unwrap_or(u64::MAX));
        Ok(self.control.meter().spend(items)?)
    }

    fn digest<L: Listing>(&mut self, listing: &L, args: &ListArgs) -> Result<()> {
        let mut digest = Digest::default();
        match args.limit {
            None if self.control.budget().is_some() => {
                let listing = Budgeted::new(listing, &self.control);
                digest = listing.settle(listing.digest(args.shard, &self.control))?;
            }
            None => digest = listing.digest(args.shard, &self.control)?,
            Some(limit) => self.first_items(listing, args.shard, limit, |_, item| {
                digest += Digest::new(1, listing.key(&item));
                Ok(())
            })?,
        }
        self.emit(Report::new(digest))
    }

    fn first_items<L: Listing>(
        &mut self,
        listing: &L,
        shard: Shard,
        limit: u64,
        mut visit: impl FnMut(&mut Self, L::Item) -> Result<()>,
    ) -> Result<()> {
        let (mut cursor, mut left, mut outcome) = (listing.cursor(shard), limit, Ok(()));
        let in_shard = listing.total().and_then(|total| u64::try_from(total / shard.count()).ok());
        self.control.begin("items", Some(limit.min(in_shard.unwrap_or(limit))));
        let (mut more, mut meter) = (true, self.control.meter());
        while more && left > 0 && outcome.is_ok() {
            let before = left;
            more = cursor.advance(|item| {
                if left > 0 && outcome.is_ok() {
                    (left, outcome) = (left - 1, visit(self, item));
                }
            });
            self.control.advance(before - left);
            outcome = outcome.and_then(|()| Ok(meter.spend((before - left).max(more.into()))?));
        }
        outcome
    }

    fn announce(&mut self, total: Option<BigUint>, args: &ListArgs) {
        let Some(total) = total else { return };
        if &total / args.shard.count() >= NOTABLE_ITEMS.into()
            && args.limit.is_none_or(|limit| limit >= NOTABLE_ITEMS)
        {
            let digits = total.to_string();
            let count = if digits.len() > 40 {
                format!("about {}.{}e{}", &digits[..1], &digits[1..3], digits.len() - 1)
            } else {
                digits
            };
            self.tell(format_args!(
                "note: this listing has {count} items; --limit N stops early, and --shard I/N splits the work"
            ));
        }
    }
}

impl<L: Listing> fmt::Debug for List<'_, L> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("List").finish_non_exhaustive()
    }
}
