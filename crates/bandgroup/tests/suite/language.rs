//! The calculator: what people type and paste, and what it says when that is wrong.

use bandgroup::{Block, Calculator, Control, Diagonal, Element, Word};
use proptest::prelude::*;

use crate::{element, shown};

fn session(text: &str) -> Vec<String> {
    let (mut calculator, control) = (Calculator::new(), Control::new());
    let outputs = calculator.run(text, &control);
    outputs.map(|output| output.map_or_else(|_| "error".into(), |output| output.to_string())).collect()
}

#[test]
fn spellings_of_one_word() {
    for text in [
        "x3*x6^-1*x5^2",
        "x_3 x_6^{-1} x_5^2",
        "$x_{3}x_{6}^{-1}x_5^{2}$",
        r"x_3 \cdot \left(x_6\right)^{-1}\,\times x_5^2",
        "x₃x₆⁻¹x₅²",
        r"x_3~\bigl(x_6\bigr)^{-1}\quad x_5^2\:",
        "sage: (x3*x6**-1\n....: *x5**2)",
        "In [1]: a = x3*x6**-1\nOut[1]: 7\nIn [2]: a*x5**2",
        "Out[2]= x3*x6**-1*x5**2",
        "x3\u{a0}*\u{202f}x6**(−1) · x5**2",
        r"x3\*(x6\*\*(-1))\*(x5\*\*2)",
        "\u{feff}# a word\r\n\r\n  x3 * x6.inv() * \\\r\n x5**2L  # done\r\n",
        "a = x6**-1\rb = x5*x5\r(x3 *\r a) b",
        "```python\nx3*x6**-1.0*x5**2.00\n```\n",
        ">>> (x3*x6**-1\n... *x5**2)",
    ] {
        assert_eq!(element(text), element("x3*(x6**(-1))*(x5**2)"), "{text}");
    }
}

#[test]
fn python_semantics() {
    for (text, value) in [
        ("-2**2", "-4"),
        ("2**3**2", "512"),
        ("-7**99%16", "9"),
        ("-7//2", "-4"),
        ("10-3-2", "5"),
        ("+3*-2", "-6"),
        ("(-1)**(10**50+1)", "-1"),
        ("(-1)**-2", "1"),
        ("0**0", "1"),
        ("0**(10**50)", "0"),
        ("1<2<=2>=1>0", "True"),
        ("1<2>3", "False"),
        ("not 1==2 and 1!=2", "True"),
        ("True or nothing", "True"),
        ("False and nothing", "False"),
        ("impp2(100)[-1]", "2"),
        ("1, 2", "[1, 2]"),
        ("M(0,(1,2,3)) == M(0,[1, 2, 3,],)", "True"),
        ("M(5,)", "Id"),
        ("[1,2]==[1,2,3]", "False"),
        ("lincomb([1,2,3]) == None", "True"),
        ("lincomb(x1**2)", "'alpha2'"),
        ("lincomb(α₁ + \\gamma_1)", "'alpha1+gamma1'"),
        ("s=MX(0,[1,2,3]); r=s; r+s+x0 == x0", "True"),
        ("len(MX(1,[1,2,3],[0,0,0]).l)", "2"),
        ("precinv=3; precinv", "3"),
        ("precinv=3; precinv=None; precinv==None", "True"),
        ("trall(2); trall(0); x0.comm(x1) != Id", "True"),
        ("x0.order()", "'infinite'"),
        ("(x0*x1).word()", "'x3**(-1)'"),
        ("M(0,[11,11,11]).det()", "'1+t^2'"),
        ("x0inv=x0**-1; x0inv*x0", "Id"),
        ("matt(3*alpha1-alpha1*2)", "[23, 224, 138]"),
        ("transfmn(transfnm(231)*transfnm(273))", "231"),
        ("matrix([[1,20]])//3", "matrix([[0, 6]])"),
        (
            "inversebigmatrix([[1,2,3],[0,1,4],[0,0,1]],7)",
            "matrix([[1, 5, 5],\n        [0, 1, 3],\n        [0, 0, 1]])",
        ),
        (
            "inversebigmatrix(inversebigmatrix(x1.ext(5,5),2),2) == inversebigmatrix(x1.inv().ext(5,5),2)",
            "True",
        ),
        ("((x0**(10**100)).comm(x1)*x2.trunc(9)).trunc(1)", "M_0 ([[46, 68, 217]],?)"),
        ("precinv=1; ((x0*x1)**(-10**100)).trunc(3)", "M_3 ([],?)"),
        ("trall(5); (x0**(10**100)).comm(x1)", "M_6 ([],?)"),
    ] {
        assert_eq!(shown(text), value, "{text}");
    }
}

#[test]
fn transcripts_run_as_they_stand() {
    let pasted = "Example 3.\n```\n>>> g=MX(2,matrix([[0, 0, 0, 0, 0, 0, 0, 0, 0], [0, 0, 1, 0, 0, 1, 0, 0, 1],\n\
                  [0, 1, 1, 0, 1, 1, 0, 1, 1]]))\n>>> g\nM_2 ([[11, 11,\n11]],?)\n>>> print q\n>>> >>> g.k\n2\n\
                  >>> print transfnm(7)\n[[0 0 0]\n [0\\ 0\\ 0]\n [1 1 1]]\n```\nprint(g.transfmn(), lincomb(g))";
    let g = "M_2 ([[11, 11, 11]],?)";
    assert_eq!(
        session(pasted),
        [g, "error", "2", "[[0 0 0]\n [0 0 0]\n [1 1 1]]", &format!("{g} alpha1+gamma1")]
    );
    let one_line =
        r">>> g=M(0,[11,11,11]) >>> g\*\*(-1) M\_0 ([[11, 11, 11]],?) >>> precinv=2 >>> g\*\*(-1) M\_0 ([])";
    assert_eq!(session(one_line), ["M_0 ([[11, 11, 11]],?)", "M_0 ([[11, 11, 11], [26, 26, 26]],?)"]);
}

#[test]
fn every_prompt_makes_a_transcript() {
    for prompt in [">>>", "sage:", "gap>", "julia>", "In [1]:"] {
        assert_eq!(session(&format!("{prompt} x0.k\n0\n{prompt} −1\n")), ["0", "-1"], "{prompt}");
    }
    assert_eq!(session("sage: ~x0"), ["error"]);
}

#[test]
fn an_error_loses_nothing() {
    assert_eq!(
        session("a=1\na=x0**(10**100)\na=(2 @\nprecinv=0\na +\na\nprecinv==None"),
        ["error", "error", "error", "error", "1", "True"]
    );
}

#[test]
fn prompts_know_when_to_wait_and_what_to_offer() {
    assert!(Calculator::is_unfinished("g=M(0,[1,2,3],") && Calculator::is_unfinished("a=1\n(x0"));
    assert!(!["x0*", "M(0,[1,2,3])", "x0)", "(x0 @", "# ("].into_iter().any(Calculator::is_unfinished));
    let mut calculator = Calculator::new();
    calculator.evaluate("trace=1", &Control::new()).unwrap();
    assert_eq!(calculator.completions("é*x0.com"), (6, vec!["comm(".into(), "commr(".into()]));
    assert_eq!(calculator.completions("1+tra").1, ["trace", "trall(", "transfmn(", "transfnm("]);
}

#[test]
fn messages() {
    let texts = [
        "M(0,[1,2,512])",
        "M(-1,[1,2,3])",
        "M(0,[1,2])",
        "M(0,1,2,3)",
        "M()",
        "X0*x1",
        "x7",
        "x0.com(x1)",
        "x0.inv",
        "x0.conj()",
        "lincomb",
        "x0*2",
        "x0**x1",
        "x0**0.5",
        "x0/x1",
        "x0-x1",
        "x0*(x1",
        "x0*x1)",
        "2 x0",
        "x0*[x0,x1]",
        "x0*x1=Id",
        "trall=3",
        "precinv=0",
        "x0.trunc(2)==x0",
        "x0>x1",
        "x0.trunc(2).ext(2,4)",
        "Id.k",
        "x0.m[5]",
        "extract(4,alpha1)",
        "matrix([[1,0],[1]])",
        "p2(0)",
        "2**-1",
        "1%0",
        "inversebigmatrix([[1,0],[1,1]],2)",
        "for i in range(3): x0",
        "x0.trunc(3).det()",
        "a=1\nb=x0**(10**100)",
        "x0*x1.trunc(3)**(10**100)",
    ];
    let messages = texts.map(shown);
    assert!(messages.iter().all(|message| message.starts_with("error: line ")), "{messages:#?}");
    testkit::pin("bandgroup", "messages", messages.join("\n\n"));
}

#[test]
fn one_element_means_one() {
    for (text, cause) in [
        ("x0\nx1", "found 2"),
        ("", "no expression"),
        ("a=x0", "no expression"),
        ("[x0,x1]", "commutator"),
        (r#"{"value": "x0",}"#, "not valid JSON"),
        (r#"{"k": 3}"#, "no element under"),
        ("3", "expected an element"),
    ] {
        assert!(text.parse::<Element>().unwrap_err().to_string().contains(cause), "{text}");
    }
    let several = |text| Calculator::new().truncated_elements(text, 3, &Control::new()).unwrap();
    for text in
        ["x0\nx1\n", "a=x1; x0, a", r"\langle x_0, x_1 \rangle", r#"{"k": 3, "generators": ["x0", "x1"]}"#]
    {
        assert_eq!(several(text), ["x0.trunc(3)", "x1.trunc(3)"].map(element), "{text}");
    }
    assert_eq!("011/100/111".parse(), Block::new(231));
}

const SAMPLES: &[&str] = &[
    "a=M(12,[26,26,26]); b=MX(2,[11,11,11]); a.comm(b)>=a.conj(b) or not 1<2",
    ">>> print (x_0^{-1}x₁²+x2).trunc(4).l[0]%2\n[[0 1]\n [1 0]]\n>>> trall(2)",
    "M_{1}([[1, 2, 3],\\allowbreak [0, 0, 9]],?)",
    r"\begin{pmatrix} 0 & 1 & 1 \\ 1 & 0 & 0 \\ 1 & 1 & 1 \end{pmatrix}*[[0 1 0] [1 0 0] [1 1 1]]",
    r#"{"value": "x0**2*x1"}"#,
    r"precinv=2; lincomb(\alpha_1)==\text{alpha1}; inversebigmatrix(x0.ext(2,2),2)",
];

proptest! {
    #![proptest_config(testkit::seeded_cases(3000))]

    #[test]
    fn damaged_text_is_read_or_refused(text in testkit::damaged(SAMPLES)) {
        prop_assert!(session(&text).len() <= text.len());
        Calculator::is_unfinished(&text);
        if let Ok(g) = text.parse::<Element>() {
            prop_assert_eq!(g.to_string().parse(), Ok(g));
        }
        _ = (text.parse::<Word>(), text.parse::<Diagonal>(), text.parse::<Block>());
    }
}
