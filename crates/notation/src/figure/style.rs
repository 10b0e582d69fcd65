use super::Point;

/// A colour. The hues are Okabe and Ito's, which readers with any kind of colour vision can tell apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Ink {
    /// Lines and text.
    Black,
    /// Lesser lines and text.
    Grey,
    /// Shading and rules.
    LightGrey,
    /// The ground.
    White,
    /// The first accent.
    Blue,
    /// A fill under black text.
    LightBlue,
    /// A warning.
    Red,
    /// A warning fill under black text.
    LightRed,
    /// A further accent.
    Green,
    /// A further accent.
    Orange,
}

impl Ink {
    pub(super) fn hex(self) -> &'static str {
        match self {
            Self::Black => "000000",
            Self::Grey => "707070",
            Self::LightGrey => "D4D4D4",
            Self::White => "FFFFFF",
            Self::Blue => "0072B2",
            Self::LightBlue => "C4E3F6",
            Self::Red => "D55E00",
            Self::LightRed => "F7D5BA",
            Self::Green => "009E73",
            Self::Orange => "E69F00",
        }
    }
}

/// How a line is drawn.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Pen {
    pub(super) ink: Ink,
    pub(super) width: f64,
    pub(super) dashed: bool,
}

impl Pen {
    /// A black line.
    pub const PLAIN: Self = Self::new(Ink::Black, 0.8);
    /// A thin light line, for the rules of a grid.
    pub const FAINT: Self = Self::new(Ink::LightGrey, 0.4);

    /// A solid line, `width` points wide.
    pub const fn new(ink: Ink, width: f64) -> Self {
        Self { ink, width, dashed: false }
    }

    /// The same line in dashes.
    #[must_use]
    pub const fn dashed(self) -> Self {
        Self { dashed: true, ..self }
    }
}

/// One line of plain text. Greek letters, subscript digits and signs such as `⊗` reach TikZ as mathematics.
#[derive(Clone, Debug, PartialEq)]
pub struct Label {
    pub(super) text: String,
    pub(super) size: f64,
    pub(super) ink: Ink,
    pub(super) align: Align,
    pub(super) cleared: bool,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Align {
    Left,
    Centre,
    Right,
}

impl Label {
    /// Black, centred, 10 points.
    pub fn new(text: impl Into<String>) -> Self {
        // XML has no way to write most control codes.
        let text = text
            .into()
            .replace(|sign: char| sign.is_control() || matches!(sign, '\u{fffe}' | '\u{ffff}'), " ");
        Self { text, size: 10.0, ink: Ink::Black, align: Align::Centre, cleared: false }
    }

    /// In a font of `size` points.
    #[must_use]
    pub fn with_size(self, size: f64) -> Self {
        Self { size, ..self }
    }

    /// In another colour.
    #[must_use]
    pub fn with_ink(self, ink: Ink) -> Self {
        Self { ink, ..self }
    }

    /// Starting at its place.
    #[must_use]
    pub fn left_aligned(self) -> Self {
        Self { align: Align::Left, ..self }
    }

    /// Ending at its place.
    #[must_use]
    pub fn right_aligned(self) -> Self {
        Self { align: Align::Right, ..self }
    }

    /// On a white patch, which hides the lines drawn before it.
    #[must_use]
    pub fn cleared(self) -> Self {
        Self { cleared: true, ..self }
    }

    /// The width in a wide sans-serif font, so that the reader's own font fits too.
    pub fn width(&self) -> f64 {
        let ems = |sign: char| match sign {
            ' ' | '|' | ',' | '.' | ':' | ';' | '/' | '\'' | 'i' | 'j' | 'l' => 0.35,
            '(' | ')' | '[' | ']' | '-' | 'f' | 'r' | 't' | '₀'..='₉' => 0.43,
            '0'..='9' | '{' | '}' | 'a'..='l' | 'n'..='v' | 'x'..='z' => 0.64,
            'm' | 'w' | 'M' | 'W' | '%' | '@' | '…' | '\u{2e80}'.. => 1.0,
            _ => 0.84,
        };
        self.size * self.text.chars().map(ems).sum::<f64>()
    }

    /// The height of the line.
    pub fn height(&self) -> f64 {
        1.2 * self.size
    }

    pub(super) fn bounds(&self, (x, y): Point) -> (Point, Point) {
        let (width, half) = (self.width(), self.height() / 2.0);
        let left = match self.align {
            Align::Left => x,
            Align::Centre => x - width / 2.0,
            Align::Right => x - width,
        };
        ((left, y - half), (left + width, y + half))
    }

    /// Both back ends set text on this line, so that they agree.
    pub(super) fn baseline(&self, middle: f64) -> f64 {
        middle + 0.35 * self.size
    }
}

impl From<&str> for Label {
    fn from(text: &str) -> Self {
        Self::new(text)
    }
}

impl From<String> for Label {
    fn from(text: String) -> Self {
        Self::new(text)
    }
}
