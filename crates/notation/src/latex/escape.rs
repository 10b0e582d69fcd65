use std::fmt::Write;

const SYMBOLS: [(&str, &str); 3] = [
    (
        "−×⊗⊕·∅∞≤≥≠→↦∘∂±∗…⋯⋮⋱∈⊂⊆⟨⟩★•",
        "- \\times \\otimes \\oplus \\cdot \\emptyset \\infty \\leq \\geq \\neq \\to \\mapsto \\circ \\partial \\pm \\ast \\ldots \\cdots \\vdots \\ddots \\in \\subset \\subseteq \\langle \\rangle \\star \\bullet",
    ),
    (
        "αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΦΨΩ",
        "\\alpha \\beta \\gamma \\delta \\varepsilon \\zeta \\eta \\theta \\iota \\kappa \\lambda \\mu \\nu \\xi \\pi \\rho \\sigma \\tau \\upsilon \\varphi \\chi \\psi \\omega \\Gamma \\Delta \\Theta \\Lambda \\Xi \\Pi \\Sigma \\Phi \\Psi \\Omega",
    ),
    (
        "|<>₀₁₂₃₄₅₆₇₈₉⁰¹²³⁴⁵⁶⁷⁸⁹⁻",
        "| < > {}_0 {}_1 {}_2 {}_3 {}_4 {}_5 {}_6 {}_7 {}_8 {}_9 {}^0 {}^1 {}^2 {}^3 {}^4 {}^5 {}^6 {}^7 {}^8 {}^9 {}^-",
    ),
];

/// Accented letters that LaTeX sets in its default font encoding.
const LETTERS: &str = "àáâãäåæçèéêëìíîïñòóôõöøùúûüýÿßÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÑÒÓÔÕÖØÙÚÛÜÝčćłńőřšśűžźżČŁŠŽ–—‘’“”";

/// Plain text for LaTeX's text mode: nothing in it can act as a command.
///
/// A character that pdfLaTeX cannot set is written as its code point.
///
/// ```
/// # use combimat_notation::latex::escape;
/// assert_eq!(escape(r"50% \of α"), r"50\% \textbackslash{}of \ensuremath{\alpha}");
/// ```
pub fn escape(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    for character in text.chars() {
        let symbol = || {
            let mut pairs = SYMBOLS.iter().flat_map(|(signs, names)| signs.chars().zip(names.split(' ')));
            pairs.find(|&(sign, _)| sign == character).map(|(_, name)| name)
        };
        _ = match character {
            _ if character.is_ascii_alphanumeric() => escaped.write_char(character),
            '#' | '$' | '%' | '&' | '_' | '{' | '}' => write!(escaped, "\\{character}"),
            '\\' => escaped.write_str(r"\textbackslash{}"),
            '^' => escaped.write_str(r"\textasciicircum{}"),
            '~' => escaped.write_str(r"\textasciitilde{}"),
            _ if character.is_whitespace() || character.is_control() => escaped.write_char(' '),
            _ => match symbol() {
                Some(name) => write!(escaped, r"\ensuremath{{{name}}}"),
                None if character.is_ascii() || LETTERS.contains(character) => escaped.write_char(character),
                None => write!(escaped, "(U+{:04X})", u32::from(character)),
            },
        };
    }
    escaped
}
