//! The tree of an expression.

use std::fmt;
use std::ops::Range;

use num_bigint::BigInt;

use crate::Diagonal;

#[derive(Debug)]
pub(super) struct Expression {
    pub(super) kind: Kind,
    pub(super) span: Range<usize>,
    /// The longest way down to a leaf, which bounds every recursion over the tree.
    pub(super) height: usize,
}

#[derive(Debug)]
pub(super) enum Kind {
    Integer(BigInt),
    Text(String),
    Name(String),
    Matrix(Vec<Vec<i64>>),
    /// A list of three block numbers. Long elements consist of these, so they get no nodes of their own.
    Triple(Diagonal),
    List(Vec<Expression>),
    /// `M_k ([...])` or `M_k ([...],?)`, with k as the first argument.
    PrintForm {
        arguments: Vec<Expression>,
        is_exact: bool,
    },
    Prefix(Prefix, Box<Expression>),
    Power(Box<Expression>, Box<Expression>),
    /// Operators of one precedence, kept flat so that a long word does not make a deep tree.
    Chain(Box<Expression>, Vec<(Operator, Expression)>),
    Call(Box<Callee>, Vec<Expression>),
    Attribute(Box<Expression>, Box<Callee>),
    Method(Box<Expression>, Box<Callee>, Vec<Expression>),
    Index(Box<Expression>, Box<Expression>),
}

/// An operator before its operand.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Prefix {
    Not,
    Minus,
    Plus,
}

/// An operator between two operands that can be chained, which a power cannot.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Operator {
    Or,
    And,
    Equal,
    Unequal,
    Less,
    AtMost,
    Greater,
    AtLeast,
    Plus,
    Minus,
    Times,
    /// Two factors side by side, as LaTeX has them.
    Juxtaposition,
    FloorDivision,
    Remainder,
}

impl fmt::Display for Operator {
    /// Python's spelling.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Or => "or",
            Self::And => "and",
            Self::Equal => "==",
            Self::Unequal => "!=",
            Self::Less => "<",
            Self::AtMost => "<=",
            Self::Greater => ">",
            Self::AtLeast => ">=",
            Self::Plus => "+",
            Self::Minus => "-",
            Self::Times => "*",
            Self::Juxtaposition => "",
            Self::FloorDivision => "//",
            Self::Remainder => "%",
        })
    }
}

/// The name of a function, a method or an attribute.
#[derive(Debug)]
pub(super) struct Callee {
    pub(super) name: String,
    pub(super) span: Range<usize>,
}

#[derive(Debug)]
pub(super) enum Statement {
    Assign(Callee, Expression),
    Print(Vec<Expression>),
    /// `trall(n)`.
    Trall(Expression),
    Show(Expression),
}

impl Expression {
    pub(super) fn new(kind: Kind, span: Range<usize>) -> Self {
        let highest = |parts: &[Self]| parts.iter().map(|part| part.height).max().unwrap_or(0);
        let below = match &kind {
            Kind::Integer(_) | Kind::Text(_) | Kind::Name(_) | Kind::Matrix(_) | Kind::Triple(_) => 0,
            Kind::List(parts) | Kind::PrintForm { arguments: parts, .. } | Kind::Call(_, parts) => {
                highest(parts)
            }
            Kind::Prefix(_, inner) | Kind::Attribute(inner, _) => inner.height,
            Kind::Power(left, right) | Kind::Index(left, right) => left.height.max(right.height),
            Kind::Chain(first, rest) => {
                rest.iter().fold(first.height, |height, (_, part)| height.max(part.height))
            }
            Kind::Method(receiver, _, arguments) => receiver.height.max(highest(arguments)),
        };
        Self { kind, span, height: below + 1 }
    }
}
