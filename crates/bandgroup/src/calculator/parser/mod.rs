//! Expressions, with Python's precedences.

mod statement;

use std::ops::Range;

use notation::{SyntaxError, quoted};
use num_bigint::BigInt;

use super::lexer::{Lexer, Token};
use super::syntax::{Callee, Expression, Kind, Operator, Prefix};
use crate::{Diagonal, limits};

type Parsed<T = Expression> = Result<T, SyntaxError>;

const NOT: u8 = 3;
const SIGN: u8 = 7;
const MAX_DIGITS: usize = (limits::MAX_INTEGER_BITS as f64 * std::f64::consts::LOG10_2) as usize;
const KEYWORDS: [&str; 4] = ["and", "or", "not", "print"];

/// How tightly an operator binds, on the scale of [`NOT`] and [`SIGN`].
fn precedence(operator: Operator) -> u8 {
    use Operator::*;
    match operator {
        Or => 1,
        And => 2,
        Equal | Unequal | Less | AtMost | Greater | AtLeast => 4,
        Plus | Minus => 5,
        Times | Juxtaposition | FloorDivision | Remainder => 6,
    }
}

pub(super) struct Parser<'a> {
    lexer: Lexer<'a>,
    /// Read only when needed, so that nothing past the end of a statement can make it fail.
    ahead: Option<(Token<'a>, Range<usize>)>,
    /// The end of the last token taken.
    end: usize,
    depth: usize,
    /// The operands of this statement so far, without the triples of long elements.
    terms: usize,
    /// Those triples.
    triples: usize,
    /// Whether the text has a prompt such as `>>>`, which makes unprompted values mere output.
    is_transcript: bool,
    /// Whether the last error is one that more text could mend.
    pub(super) wants_more: bool,
}

impl<'a> Parser<'a> {
    pub(super) fn new(text: &'a str) -> Self {
        let lexer = Lexer::new(text);
        let is_transcript = lexer.is_transcript();
        Self { lexer, ahead: None, end: 0, depth: 0, terms: 0, triples: 0, is_transcript, wants_more: false }
    }

    fn peek(&mut self) -> Parsed<&Token<'a>> {
        let ahead = self.ahead.take().map_or_else(|| self.lexer.next(), Ok)?;
        Ok(&self.ahead.insert(ahead).0)
    }

    fn next(&mut self) -> Parsed<(Token<'a>, Range<usize>)> {
        let (token, span) = self.ahead.take().map_or_else(|| self.lexer.next(), Ok)?;
        self.end = span.end;
        Ok((token, span))
    }

    fn take(&mut self, symbol: &'static str) -> Parsed<bool> {
        Ok(*self.peek()? == Token::Symbol(symbol) && self.next().is_ok())
    }

    fn require(&mut self, symbol: &'static str) -> Parsed<()> {
        if self.take(symbol)? { Ok(()) } else { Err(self.expected(&format!("`{symbol}`"))) }
    }

    fn error(&self, span: Range<usize>, message: impl Into<String>) -> SyntaxError {
        SyntaxError::new(self.lexer.scanner.text(), span, message)
    }

    /// An error at the token that was peeked.
    fn expected(&mut self, what: &str) -> SyntaxError {
        let (found, span) = match &self.ahead {
            Some((Token::Newline, span)) => ("the end of the line".into(), span.clone()),
            Some((Token::End, _)) | None => {
                self.wants_more = self.lexer.open_brackets > 0;
                ("the end of the text".into(), self.end..self.end)
            }
            Some((_, span)) => (quoted(&self.lexer.scanner.text()[span.clone()]), span.clone()),
        };
        self.error(span, format!("expected {what}, but found {found}"))
    }

    fn node(&self, kind: Kind, start: usize) -> Parsed {
        let node = Expression::new(kind, start..self.end);
        if node.height > limits::MAX_NESTING { Err(self.too_deep()) } else { Ok(node) }
    }

    fn too_deep(&self) -> SyntaxError {
        let message = format!("the expression is nested deeper than the limit of {}", limits::MAX_NESTING);
        self.error(self.end.saturating_sub(1)..self.end, message).with_help("give names to its parts")
    }

    /// The operator ahead.
    fn operator(&mut self) -> Parsed<Option<Operator>> {
        Ok(match self.peek()? {
            Token::Operator(operator) => Some(*operator),
            Token::Name(name) if name == "or" => Some(Operator::Or),
            Token::Name(name) if name == "and" => Some(Operator::And),
            Token::Name(name) if !KEYWORDS.contains(&name.as_str()) => Some(Operator::Juxtaposition),
            Token::Symbol("(") => Some(Operator::Juxtaposition),
            _ => None,
        })
    }

    /// An expression whose operators all have a precedence of at least `least`.
    fn expression(&mut self, least: u8) -> Parsed {
        self.depth += 1;
        if self.depth > limits::MAX_NESTING {
            return Err(self.too_deep());
        }
        let mut left = self.prefixed()?;
        self.terms += usize::from(!matches!(left.kind, Kind::Triple(_)));
        if self.terms > limits::MAX_TERMS {
            let message = format!("the statement has more terms than the limit of {}", limits::MAX_TERMS);
            return Err(self.error(left.span, message).with_help("give names to its parts"));
        }
        self.triples += usize::from(matches!(left.kind, Kind::Triple(_)));
        if self.triples > limits::MAX_DIAGONALS {
            let message =
                format!("the statement has more diagonals than the limit of {}", limits::MAX_DIAGONALS);
            return Err(self.error(left.span, message).with_help("give names to its parts"));
        }
        while let Some(level) = self.operator()?.map(precedence).filter(|&level| level >= least) {
            let mut rest = Vec::new();
            while let Some(operator) = self.operator()?.filter(|&next| precedence(next) == level) {
                if operator != Operator::Juxtaposition {
                    self.next()?;
                }
                rest.push((operator, self.expression(level + 1)?));
            }
            let start = left.span.start;
            left = self.node(Kind::Chain(Box::new(left), rest), start)?;
        }
        self.depth -= 1;
        Ok(left)
    }

    fn prefixed(&mut self) -> Parsed {
        let (operator, level) = match self.peek()? {
            Token::Operator(Operator::Minus) => (Prefix::Minus, SIGN),
            Token::Operator(Operator::Plus) => (Prefix::Plus, SIGN),
            Token::Name(name) if name == "not" => (Prefix::Not, NOT),
            _ => return self.power(),
        };
        let start = self.next()?.1.start;
        let inner = self.expression(level)?;
        self.node(Kind::Prefix(operator, Box::new(inner)), start)
    }

    fn power(&mut self) -> Parsed {
        let mut base = self.atom()?;
        let start = base.span.start;
        loop {
            let kind = match self.peek()?.clone() {
                Token::Power => {
                    self.next()?;
                    // LaTeX's braces close the exponent, so what follows belongs to the whole power.
                    let exponent = if *self.peek()? == Token::Symbol("{") {
                        self.atom()?
                    } else {
                        self.expression(SIGN)?
                    };
                    if *self.peek()? == Token::Power {
                        return Err(self.expected("brackets around a power that is raised again"));
                    }
                    Kind::Power(Box::new(base), Box::new(exponent))
                }
                Token::Superscript(digits) => {
                    let span = self.next()?.1;
                    Kind::Power(Box::new(base), Box::new(self.integer(&digits, span)?))
                }
                Token::Symbol(".") => self.member(base)?,
                Token::Symbol("[") => {
                    self.next()?;
                    let index = self.expression(0)?;
                    self.require("]")?;
                    Kind::Index(Box::new(base), Box::new(index))
                }
                _ => return Ok(base),
            };
            base = self.node(kind, start)?;
        }
    }

    fn member(&mut self, receiver: Expression) -> Parsed<Kind> {
        let dot = self.next()?.1;
        let name = match self.peek()?.clone() {
            Token::Name(name) => name,
            Token::Digits(_) => {
                return Err(self
                    .error(dot, "numbers are integers here")
                    .with_help("leave out the decimal part"));
            }
            _ => return Err(self.expected("the name of a method")),
        };
        let callee = Box::new(Callee { name, span: self.next()?.1 });
        Ok(match self.take("(")? {
            true => Kind::Method(Box::new(receiver), callee, self.items(")")?.0),
            false => Kind::Attribute(Box::new(receiver), callee),
        })
    }

    /// Expressions between commas up to `closer`, and whether there was a comma.
    fn items(&mut self, closer: &'static str) -> Parsed<(Vec<Expression>, bool)> {
        let (mut items, mut has_comma) = (Vec::new(), false);
        while !self.take(closer)? {
            items.push(self.expression(0)?);
            if self.take(",")? {
                has_comma = true;
                self.run_of_triples(&mut items);
            } else if *self.peek()? != Token::Symbol(closer) {
                return Err(self.expected(&format!("`,` or `{closer}`")));
            }
        }
        Ok((items, has_comma))
    }

    fn integer(&self, digits: &str, span: Range<usize>) -> Parsed {
        if digits.len() > MAX_DIGITS {
            return Err(self.error(
                span,
                format!("this number has {} digits, above the limit of {MAX_DIGITS}", digits.len()),
            ));
        }
        let number =
            digits.parse::<BigInt>().map_err(|_| self.error(span.clone(), "this is not a number"))?;
        Ok(Expression::new(Kind::Integer(number), span))
    }

    fn atom(&mut self) -> Parsed {
        let is_value = match self.peek()? {
            Token::Name(name) => !KEYWORDS.contains(&name.as_str()),
            token => matches!(
                token,
                Token::Digits(_)
                    | Token::Text(_)
                    | Token::Matrix(_)
                    | Token::PrintForm
                    | Token::Symbol("(" | "[" | "{")
            ),
        };
        if !is_value {
            return Err(self.expected("a value"));
        }
        let (token, span) = self.next()?;
        let start = span.start;
        let kind = match token {
            Token::Digits(digits) => return self.integer(digits, span),
            Token::Text(text) => Kind::Text(text),
            Token::Matrix(rows) => Kind::Matrix(rows),
            Token::PrintForm => self.print_form()?,
            Token::Name(name) if super::names::generator(&name).is_none() && self.take("(")? => {
                Kind::Call(Box::new(Callee { name, span }), self.items(")")?.0)
            }
            Token::Name(name) => Kind::Name(name),
            Token::Symbol("[") => match self.triple() {
                Some(diagonal) => Kind::Triple(diagonal),
                None => Kind::List(self.items("]")?.0),
            },
            _ => match self.items(if token == Token::Symbol("(") { ")" } else { "}" })? {
                (mut items, false) if items.len() == 1 => items.remove(0).kind,
                (items, _) => Kind::List(items),
            },
        };
        self.node(kind, start)
    }

    /// The rest of `[a, b, c]`, if it is plainly three block numbers.
    fn triple(&mut self) -> Option<Diagonal> {
        let (diagonal, at) = plain_triple(self.lexer.rest())?;
        self.lexer.scanner.take_bytes(at);
        self.lexer.open_brackets -= 1;
        self.end = self.lexer.scanner.position();
        Some(diagonal)
    }

    /// Takes each `[a, b, c],` that comes next. Long elements are little else, and tokens would double their time.
    fn run_of_triples(&mut self, items: &mut Vec<Expression>) {
        while self.ahead.is_none()
            && self.triples < limits::MAX_DIAGONALS
            && let Some(inside) = self.lexer.rest().trim_start_matches(' ').strip_prefix('[')
            && let Some((diagonal, length)) = plain_triple(inside)
            && inside[length..].starts_with(',')
        {
            let opening = self.lexer.rest().len() - inside.len();
            self.lexer.scanner.take_bytes(opening + length + 1);
            self.end = self.lexer.scanner.position();
            self.triples += 1;
            items.push(Expression::new(Kind::Triple(diagonal), self.end - length - 2..self.end - 1));
        }
    }

    /// What follows `M_`.
    fn print_form(&mut self) -> Parsed<Kind> {
        let is_braced = self.take("{")?;
        let Token::Digits(digits) = *self.peek()? else {
            return Err(self.expected("the number of zero diagonals"));
        };
        let span = self.next()?.1;
        let zeros = self.integer(digits, span)?;
        [if is_braced { &["}"][..] } else { &[] }, &["(", "["]]
            .concat()
            .into_iter()
            .try_for_each(|symbol| self.require(symbol))?;
        let mut arguments = self.items("]")?.0;
        arguments.insert(0, zeros);
        let is_exact = !self.take(",")?;
        if !is_exact {
            self.require("?")?;
        }
        self.require(")")?;
        Ok(Kind::PrintForm { arguments, is_exact })
    }
}

/// The three block numbers of `a, b, c]` at the start of `text`, and the length of that.
fn plain_triple(text: &str) -> Option<(Diagonal, usize)> {
    let (bytes, mut at, mut triple) = (text.as_bytes(), 0, [0u16; 3]);
    for (number, closer) in triple.iter_mut().zip(b",,]") {
        at += bytes[at..].iter().take_while(|&&byte| byte == b' ').count();
        let start = at;
        while let Some(digit) = bytes.get(at).filter(|byte| byte.is_ascii_digit()) {
            *number = number.checked_mul(10)?.checked_add((digit - b'0').into())?;
            at += 1;
        }
        (at > start && bytes.get(at) == Some(closer)).then_some(())?;
        at += 1;
    }
    Some((Diagonal::new(triple).ok()?, at))
}
