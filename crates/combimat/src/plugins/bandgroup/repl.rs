//! The prompt.

use std::path::PathBuf;

use bandgroup::Calculator;
use rustyline::completion::Completer;
use rustyline::error::ReadlineError;
use rustyline::highlight::Highlighter;
use rustyline::hint::Hinter;
use rustyline::history::FileHistory;
use rustyline::validate::{ValidationContext, ValidationResult, Validator};
use rustyline::{CompletionType, Config, Editor, Helper};

use super::script;
use crate::{Host, Result};

const GREETING: &str = "A calculator for Γ. Tab completes, `help` lists what there is, Ctrl-D leaves.\n";

const HELP: &str = "\
elements     x0 ... x6   Id   M(k, [a,b,c], ...)   MX(k, [a,b,c], ...)
operations   g*h   g+h   g**n   g.inv()   g.conj(h)   g.comm(h, ...)   g.commr(h, ...)   g.trunc(n)
comparisons  ==  !=  for exact elements;  <  <=  >  >=  with a truncated one on the greater side
reading off  g.k   g.m   g.l   g.ext(n, m)   g.det()   g.order()   g.word()   lincomb(g)   print g
diagonals    alpha1 ... beta3   matrix   numm   matt   transfmn   transfnm   extract   comb
integers     + - * ** // %   p2   impp2   len   inversebigmatrix
settings     precinv = p   precinv = None   trall(n)   trall(0)
Ctrl-C stops a computation and keeps the variables.
";

struct Session(Calculator);

impl Completer for Session {
    type Candidate = String;

    fn complete(
        &self,
        line: &str,
        at: usize,
        _: &rustyline::Context,
    ) -> rustyline::Result<(usize, Vec<String>)> {
        Ok(self.0.completions(&line[..at]))
    }
}

impl Validator for Session {
    fn validate(&self, context: &mut ValidationContext) -> rustyline::Result<ValidationResult> {
        Ok(match Calculator::is_unfinished(context.input()) {
            true => ValidationResult::Incomplete,
            false => ValidationResult::Valid(None),
        })
    }
}

impl Hinter for Session {
    type Hint = String;
}

impl Highlighter for Session {}

impl Helper for Session {}

pub(super) fn run(
    first: Option<String>,
    keeps_history: bool,
    mut calculator: Calculator,
    host: &mut Host,
) -> Result<()> {
    if let Some(first) = first {
        script::run(&first, false, &mut calculator, host)?;
    }
    if !std::io::IsTerminal::is_terminal(&std::io::stdin()) {
        return script::run("-", true, &mut calculator, host);
    }
    let config = Config::builder().completion_type(CompletionType::List).max_history_size(1000)?.build();
    let mut editor = Editor::<Session, FileHistory>::with_config(config)?;
    editor.set_helper(Some(Session(calculator)));
    let mut history = history_file().filter(|_| keeps_history);
    // There is no file before the first session.
    history.iter().for_each(|file| _ = editor.load_history(file));
    host.tell(GREETING.trim_end());
    loop {
        let text = match editor.readline(">>> ") {
            Ok(text) => text,
            Err(ReadlineError::Interrupted) => continue,
            Err(ReadlineError::Eof) => return Ok(()),
            Err(ReadlineError::Io(error)) if error.kind() == std::io::ErrorKind::InvalidData => {
                host.tell("error: that was not UTF-8");
                continue;
            }
            Err(error) => return Err(error.into()),
        };
        editor.add_history_entry(text.trim_end())?;
        if let Some(Err(error)) = history.as_ref().map(|file| editor.append_history(file)) {
            host.warn(format_args!("the history cannot be saved: {error}"));
            history = None;
        }
        match (text.trim().trim_end_matches("()"), editor.helper_mut()) {
            ("exit" | "quit", _) | (_, None) => return Ok(()),
            ("help" | "?", _) => host.tell(HELP.trim_end()),
            (_, Some(Session(calculator))) => answer(&text, calculator, host),
        }
    }
}

fn answer(text: &str, calculator: &mut Calculator, host: &mut Host) {
    let outputs: Vec<_> = host.interruptible(|control| {
        let mut outputs = calculator.run(text, control);
        std::iter::from_fn(|| control.check().ok().and_then(|()| outputs.next())).collect()
    });
    for output in outputs {
        if let Err(error) = output.map_err(Into::into).and_then(|output| host.emit(script::report(&output))) {
            host.tell(format_args!("error: {error:#}"));
        }
    }
}

/// Makes the folder if it is missing.
fn history_file() -> Option<PathBuf> {
    let folder = |variable| std::env::var_os(variable).map(PathBuf::from).filter(|path| path.is_absolute());
    let folder = folder("XDG_STATE_HOME")
        .or_else(|| Some(std::env::home_dir()?.join(".local/state")))?
        .join("combimat");
    std::fs::create_dir_all(&folder).ok()?;
    Some(folder.join("bandgroup-history"))
}
