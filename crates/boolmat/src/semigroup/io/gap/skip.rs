//! Stepping over a pickled object of any type that generates a semigroup.

use super::{Reader, shown};
use crate::Error;

const MAX_DEPTH: usize = 200;

/// What follows a tag.
enum Body {
    Bytes(usize),
    Numbers(usize),
    Objects(usize),
    /// A length, and so many bytes.
    Text,
    /// A length, and so many items or holes.
    List,
    /// A length, and so many names and values.
    Record,
}

fn body(tag: &[u8]) -> Option<Body> {
    Some(match tag {
        b"TRUE" | b"FALS" | b"FAIL" => Body::Bytes(0),
        b"CHAR" => Body::Bytes(1),
        b"SREF" => Body::Numbers(1),
        b"MRNG" | b"IRNG" => Body::Numbers(3),
        b"TRAN" | b"BIPA" | b"PABR" | b"MOSR" | b"OPER" | b"RMSX" | b"RZMS" | b"DIGG" | b"DIGT" => {
            Body::Objects(1)
        }
        b"PPER" => Body::Objects(2),
        b"INTG" | b"MSTR" | b"ISTR" | b"PERM" | b"FFEL" | b"CYCL" | b"FLOT" => Body::Text,
        [b'M' | b'I', b'L', b'I', b'S'] | [b'M' | b'I', b'F', b'2' | b'8', b'V' | b'M'] => Body::List,
        b"MREC" | b"IREC" => Body::Record,
        _ => return None,
    })
}

/// A word of a table can be a tag too, but no table has the control code that starts a length.
pub(super) fn starts_pickle(bytes: &[u8]) -> bool {
    let has_length = bytes.iter().take(16).any(|byte| (1..=8).contains(byte));
    matches!(bytes.get(..4), Some(tag) if matches!(tag, b"MLIS" | b"ILIS") || body(tag).is_some() && has_length)
}

impl Reader<'_> {
    pub(super) fn skip(&mut self, depth: usize) -> Result<(), Error> {
        let (start, tag) = (self.at, self.take(4)?);
        if depth > MAX_DEPTH {
            return self.fail(start, format!("this is nested deeper than the limit of {MAX_DEPTH}"));
        }
        match body(tag) {
            Some(Body::Bytes(count)) => self.take(count).map(drop),
            Some(Body::Numbers(count)) => (0..count).try_for_each(|_| {
                // The ends of a range may be negative, so the digits are not looked at.
                let length = self.take(1)?[0];
                self.take(length.into()).map(drop)
            }),
            Some(Body::Objects(count)) => (0..count).try_for_each(|_| self.skip(depth + 1)),
            Some(Body::Text) => self.number().and_then(|length| self.take(length)).map(drop),
            Some(Body::Record) => {
                (0..self.number()?.saturating_mul(2)).try_for_each(|_| self.skip(depth + 1))
            }
            Some(Body::List) => {
                let mut left = self.number()?;
                while left > 0 {
                    let passed = if self.bytes[self.at..].starts_with(b"GAPL") {
                        self.at += 4;
                        self.number()?
                    } else {
                        self.skip(depth + 1).map(|()| 1)?
                    };
                    left = left.saturating_sub(passed);
                }
                Ok(())
            }
            None => self.fail(start, format!("an object of the type {} cannot be stepped over", shown(tag))),
        }
    }
}
