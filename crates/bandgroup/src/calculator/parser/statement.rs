//! Statements, and the prompts and output that surround them in a transcript.

use notation::scan::{is_blank, is_break};

use super::{Parsed, Parser};
use crate::calculator::lexer::Token;
use crate::calculator::syntax::{Callee, Expression, Kind, Statement};

/// How the lines that Python printed, and the text around a listing, begin in a pasted transcript.
const OUTPUTS: [&str; 11] =
    ["M_", "M\\_", "Id", "[", "matrix(", "True", "False", "'", "```", "Example", "Out["];

impl Parser<'_> {
    /// The next statement. After an error, reading goes on at the next line.
    pub(in crate::calculator) fn statement(&mut self) -> Option<Parsed<Statement>> {
        let statement = self.try_statement().transpose();
        if let Some(Err(_)) = statement
            && !matches!(self.ahead, Some((Token::Newline | Token::Symbol(">>>"), _)))
        {
            self.skip_line();
        }
        (self.lexer.open_brackets, self.depth, self.terms, self.triples) = (0, 0, 0, 0);
        statement
    }

    /// Goes to the end of the line, or to a prompt on it.
    fn skip_line(&mut self) {
        self.ahead = None;
        let rest = self.lexer.rest();
        let is_end = |&(at, next): &(usize, char)| is_break(next) || rest[at..].starts_with(">>>");
        self.lexer.scanner.take_bytes(rest.char_indices().find(is_end).map_or(rest.len(), |(at, _)| at));
    }

    fn try_statement(&mut self) -> Parsed<Option<Statement>> {
        let mut is_line_start = self.lexer.scanner.position() == 0;
        loop {
            if is_line_start && self.is_transcript {
                self.lexer.take_while(is_blank);
                let rest = self.lexer.rest();
                if rest.starts_with(|first: char| first.is_ascii_digit())
                    || OUTPUTS.iter().any(|start| rest.starts_with(start))
                {
                    self.skip_line();
                }
            }
            match self.peek()? {
                Token::End => return Ok(None),
                Token::Newline => is_line_start = true,
                Token::Symbol(";" | ">>>") => is_line_start = false,
                _ => break,
            }
            self.next()?;
        }
        let statement = if matches!(self.peek()?, Token::Name(name) if name == "print") {
            self.next()?;
            self.print()?
        } else {
            let expression = self.tuple()?;
            match (self.take("=")?, expression) {
                (false, Expression { kind: Kind::Call(function, mut arguments), .. })
                    if function.name == "trall" && arguments.len() == 1 =>
                {
                    Statement::Trall(arguments.remove(0))
                }
                (false, expression) => Statement::Show(expression),
                (true, Expression { kind: Kind::Name(name), span, .. }) => {
                    Statement::Assign(Callee { name, span }, self.tuple()?)
                }
                (true, other) => {
                    return Err(self
                        .error(other.span, "only a name can be assigned to")
                        .with_help("to compare, write =="));
                }
            }
        };
        // A transcript that has lost its line breaks has the output straight after the statement.
        if self.is_transcript && *self.peek()? == Token::PrintForm {
            self.skip_line();
        }
        if self.is_at_end()? {
            Ok(Some(statement))
        } else {
            Err(self.expected("an operator or the end of the line"))
        }
    }

    /// An expression, or several between commas.
    fn tuple(&mut self) -> Parsed {
        let first = self.expression(0)?;
        if *self.peek()? != Token::Symbol(",") {
            return Ok(first);
        }
        let (start, mut items) = (first.span.start, vec![first]);
        while self.take(",")? && !self.is_at_end()? {
            items.push(self.expression(0)?);
        }
        self.node(Kind::List(items), start)
    }

    fn print(&mut self) -> Parsed<Statement> {
        let mut values = Vec::new();
        while !self.is_at_end()? {
            values.push(self.expression(0)?);
            if !self.take(",")? {
                break;
            }
        }
        // `print(a, b)` is Python 3's call, not a tuple.
        if let [Expression { kind: Kind::List(items), span, .. }] = values.as_mut_slice()
            && self.lexer.scanner.text()[span.clone()].starts_with('(')
        {
            return Ok(Statement::Print(std::mem::take(items)));
        }
        Ok(Statement::Print(values))
    }

    fn is_at_end(&mut self) -> Parsed<bool> {
        Ok(matches!(self.peek()?, Token::End | Token::Newline | Token::Symbol(";" | ">>>")))
    }
}
