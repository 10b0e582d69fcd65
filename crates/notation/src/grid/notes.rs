//! The account of what a reader passed over.

use crate::quoted;

/// The most things that a note names.
const NAMED: usize = 4;

#[derive(Default)]
pub(super) struct Notes {
    passed: Vec<String>,
    unnamed: usize,
    warnings: Vec<&'static str>,
}

impl Notes {
    /// Records that `text`, which is a `what`, is no part of the matrix.
    pub(super) fn pass(&mut self, what: &str, text: &str) {
        self.add(|| format!("the {what} {}", quoted(text.trim())));
    }

    /// Records a column of labels.
    pub(super) fn pass_labels(&mut self, first: &str, last: &str) {
        if first == last {
            return self.pass("row label", first);
        }
        self.add(|| format!("the row labels {} to {}", quoted(first), quoted(last)));
    }

    fn add(&mut self, describe: impl FnOnce() -> String) {
        if self.passed.len() == NAMED {
            self.unnamed += 1;
        } else {
            self.passed.push(describe());
        }
    }

    /// Records a choice that the user may not have meant.
    pub(super) fn warn(&mut self, warning: &'static str) {
        if !self.warnings.contains(&warning) {
            self.warnings.push(warning);
        }
    }

    pub(super) fn into_line(mut self) -> Option<String> {
        self.passed.extend((self.unnamed > 0).then(|| format!("{} more", self.unnamed)));
        let passed = self.passed.split_last().map(|(last, others)| match others {
            [] => format!("passed over {last}"),
            _ => format!("passed over {} and {last}", others.join(", ")),
        });
        let parts: Vec<_> = passed.as_deref().into_iter().chain(self.warnings).collect();
        (!parts.is_empty()).then(|| parts.join("; "))
    }
}
