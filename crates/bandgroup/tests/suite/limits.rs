//! Refusals, budgets and cancelling.

use bandgroup::jobs::Stopped;
use bandgroup::{BigInt, Calculator, CayleyGraph, Context, Control, Element, Error, Quotient, Word, limits};

use crate::{element, shown};

#[test]
fn texts_past_a_limit_are_refused() {
    let doubling = format!("a=[1];{}", "a=[a,a];".repeat(60));
    for text in [
        "(".repeat(100_000),
        "[".repeat(100_000),
        "-".repeat(100_000),
        "2**".repeat(100_000),
        "not ".repeat(100_000),
        format!("x0{}", ".inv()".repeat(100_000)),
        format!("x0**{}", "7".repeat(1_000_000)),
        format!("a=1;{}", "a=[a];".repeat(1000)),
        doubling,
        "Id*".repeat(limits::MAX_TERMS + 1),
    ] {
        assert!(shown(&text).contains("the limit of"), "{text:.40}");
    }
    for text in [
        "x0**(10**100)",
        "x0**4000000",
        "x0**(10**1000000)",
        "10**10**10",
        "x0.trunc(10**100)",
        "x0*M(10**9,[1,2,3])",
        "x0+M(10**30,[1,2,3])",
        "x0*x1.trunc(3)**(10**100)",
        "x0.trunc(3)**(2**100000)",
        "M(10**20000,[1,2,3])",
        "x0.ext(10**6,10**6)",
        "x0.ext(10**60,1)",
        "MX(10**30).conj(x0)",
        "precinv=10**9; M(0,[11,11,11]).inv()",
        "M(10**9,[1,2,3]).det()",
        "M(10**9,[1,2,3]).word()",
        "M(2,[273,273,273])**(10**100-1)",
        "M(10**9,[11,11,11])**3",
        "(x0**(3**200)).trunc(10**9)",
    ] {
        let error = Calculator::new().evaluate(text, &Control::new()).unwrap_err();
        assert!(matches!(error.root(), Error::TooLarge(_)), "{text}: {error}");
    }
    assert!(matches!("x0**100001".parse::<Word>(), Err(Error::TooLarge(_))));
}

#[test]
fn texts_up_to_a_limit_are_read() {
    let depth = limits::MAX_NESTING - 1;
    assert_eq!(element(&format!("{}x0{}", "(".repeat(depth), ")".repeat(depth))), element("x0"));
    assert_eq!(element(&format!("x0{}", ".inv()".repeat(depth))), element("x0**-1"));
    assert_eq!(element(&format!("{}x0{}", "Id.conj(".repeat(depth), ")".repeat(depth))), element("x0"));
    assert!(element(&["x0"; 20_000].join("*")) == element("x0**20000"));
    assert_eq!(shown(&format!("p2({})", "9".repeat(100_000))), "332192");
    assert_eq!(shown("(M(0,[273,273,136])**(10**99999+1)).order()"), "16");
    assert_eq!(shown("(x0.trunc(3)**(2**100000)).trunc(1000)"), "M_1000 ([],?)");
    assert_eq!(shown("x0.trunc(10**7).k"), "0");
}

#[test]
fn groups_past_a_limit_are_refused() {
    let (control, x) = (&Control::new(), Element::generators());
    assert!(matches!(Quotient::gamma(limits::MAX_LEVEL + 1, control), Err(Error::TooLarge(_))));
    for level in [10, 2000, usize::MAX] {
        assert!(matches!(CayleyGraph::new(level, &x[..2], control), Err(Error::TooLarge(_))));
    }
    assert!(matches!(CayleyGraph::new(3, &x[..2], control).unwrap().figure(), Err(Error::TooLarge(_))));
    assert!(matches!(CayleyGraph::new(8, &x[..2], control).unwrap().diagram(), Err(Error::TooLarge(_))));
    assert!(element("x0**100").figure().unwrap_err().to_string().contains("--limit"));
    assert!(matches!(x[0].corner(usize::MAX, usize::MAX), Err(Error::TooLarge(_))));
    assert!(serde_json::from_str::<Quotient>(r#"{"k": 1000000000000, "generators": []}"#).is_err());
}

#[test]
fn long_work_stops() {
    let (few, cancelled, x) = (Control::new().with_budget(5), Control::new(), Element::generators());
    let spent = Some(Error::Stopped(Stopped::OutOfBudget { steps: 5 }));
    assert_eq!(Quotient::gamma(9, &few).err(), spent);
    assert_eq!(element("x0**6").to_word(&few).err(), spent);
    assert_eq!(CayleyGraph::new(5, &x[..2], &cancelled).unwrap().info(&few).err(), spent);
    cancelled.cancel();
    assert_eq!(Context::new().power(&x[0], &BigInt::from(99), &cancelled), Err(Stopped::Cancelled.into()));
    assert_eq!(Calculator::new().evaluate("x0*x1", &cancelled), Err(Stopped::Cancelled.into()));
}

#[test]
fn a_short_script_cannot_hold_much() {
    let long = "g = x0.trunc(10**7);";
    for text in [format!("{long} [{}]", "g,".repeat(20)), format!("{long} print {}", "g,".repeat(20))] {
        let error = Calculator::new().evaluate(&text, &Control::new()).unwrap_err();
        assert!(matches!(error.root(), Error::TooLarge(_)), "{text}: {error}");
    }
    let (mut calculator, control) = (Calculator::new(), Control::new());
    let copies: String = (0..20).map(|copy| format!("h{copy} = g;")).collect();
    assert!(matches!(calculator.evaluate(&format!("{long}{copies}"), &control), Err(Error::TooLarge(_))));
    assert!(calculator.evaluate("h0 = 0; h19 = g", &control).is_ok());
    // What is added up is not held.
    assert_eq!(shown(&format!("a = 2**300000; p2(a{})", "+a-a".repeat(8000))), "300000");
}

#[test]
fn long_lists_of_generators_are_refused() {
    let json = format!(r#"{{"k": 3, "generators": [{}"Id"]}}"#, r#""Id","#.repeat(limits::MAX_GENERATORS));
    assert!(serde_json::from_str::<Quotient>(&json).unwrap_err().to_string().contains("limit of 1000"));
    assert!(matches!(
        Calculator::new().truncated_elements(&json, 3, &Control::new()),
        Err(Error::TooLarge(_))
    ));
}
