//! All of Green's relations and orders between two matrices at once.

use jobs::Control;
use serde::{Deserialize, Serialize};

use super::budget::{check_searchable, within_budget};
use crate::{BoolMat, Error, Multipliers};

/// How a and b are related. `None` means out of budget. JSON has capitals for L, R, H, D and J.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Comparison {
    /// Whether a L b.
    #[serde(rename = "L")]
    pub l: bool,
    /// Whether a R b.
    #[serde(rename = "R")]
    pub r: bool,
    /// Whether a H b.
    #[serde(rename = "H")]
    pub h: bool,
    /// Whether a D b, which is also a J b.
    #[serde(rename = "D")]
    pub d: Option<bool>,
    /// Whether a = xb for some x.
    #[serde(rename = "a_leq_L_b")]
    pub a_leq_l_b: bool,
    /// Whether b = xa for some x.
    #[serde(rename = "b_leq_L_a")]
    pub b_leq_l_a: bool,
    /// Whether a = by for some y.
    #[serde(rename = "a_leq_R_b")]
    pub a_leq_r_b: bool,
    /// Whether b = ay for some y.
    #[serde(rename = "b_leq_R_a")]
    pub b_leq_r_a: bool,
    /// Whether a = xby for some x and y.
    #[serde(rename = "a_leq_J_b")]
    pub a_leq_j_b: Option<bool>,
    /// Whether b = xay for some x and y.
    #[serde(rename = "b_leq_J_a")]
    pub b_leq_j_a: Option<bool>,
    /// The x and y of each order that holds.
    pub witnesses: Witnesses,
}

/// The multipliers behind a [`Comparison`]. JSON leaves out those that do not exist.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Witnesses {
    /// The greatest x with a = xb.
    #[serde(rename = "a_leq_L_b", skip_serializing_if = "Option::is_none")]
    pub a_leq_l_b: Option<BoolMat>,
    /// The greatest x with b = xa.
    #[serde(rename = "b_leq_L_a", skip_serializing_if = "Option::is_none")]
    pub b_leq_l_a: Option<BoolMat>,
    /// The greatest y with a = by.
    #[serde(rename = "a_leq_R_b", skip_serializing_if = "Option::is_none")]
    pub a_leq_r_b: Option<BoolMat>,
    /// The greatest y with b = ay.
    #[serde(rename = "b_leq_R_a", skip_serializing_if = "Option::is_none")]
    pub b_leq_r_a: Option<BoolMat>,
    /// Some x and y with a = xby.
    #[serde(rename = "a_leq_J_b", skip_serializing_if = "Option::is_none")]
    pub a_leq_j_b: Option<Multipliers>,
    /// Some x and y with b = xay.
    #[serde(rename = "b_leq_J_a", skip_serializing_if = "Option::is_none")]
    pub b_leq_j_a: Option<Multipliers>,
}

impl BoolMat {
    /// All of Green's relations and orders between a = `self` and b = `other`, with witnesses.
    ///
    /// Fails unless both are n x n, with n within [`MAX_SEARCH_SIDE`](crate::limits::MAX_SEARCH_SIDE).
    pub fn compare(&self, other: &Self, control: &Control) -> Result<Comparison, Error> {
        self.size()?;
        check_searchable(self)?;
        let below = within_budget(self.leq_j(other, control))?;
        let above = within_budget(other.leq_j(self, control))?;
        let [a_leq_j_b, b_leq_j_a] = [&below, &above].map(|answer| answer.as_ref().map(Option::is_some));
        let d = match (a_leq_j_b, b_leq_j_a) {
            (Some(false), _) | (_, Some(false)) => Some(false),
            (Some(true), Some(true)) => Some(true),
            _ => within_budget(self.is_d_related(other, control))?,
        };
        // An order that holds one way between unrelated matrices cannot hold the other way.
        let settled = |own: Option<bool>, converse| own.or(d.filter(|&d| !d && converse == Some(true)));
        let witnesses = Witnesses {
            a_leq_l_b: self.leq_l(other)?,
            b_leq_l_a: other.leq_l(self)?,
            a_leq_r_b: self.leq_r(other)?,
            b_leq_r_a: other.leq_r(self)?,
            a_leq_j_b: below.flatten(),
            b_leq_j_a: above.flatten(),
        };
        let (a_leq_l_b, b_leq_l_a) = (witnesses.a_leq_l_b.is_some(), witnesses.b_leq_l_a.is_some());
        let (a_leq_r_b, b_leq_r_a) = (witnesses.a_leq_r_b.is_some(), witnesses.b_leq_r_a.is_some());
        let (l, r) = (a_leq_l_b && b_leq_l_a, a_leq_r_b && b_leq_r_a);
        let (a_leq_j_b, b_leq_j_a) = (settled(a_leq_j_b, b_leq_j_a), settled(b_leq_j_a, a_leq_j_b));
        Ok(Comparison {
            l,
            r,
            h: l && r,
            d,
            a_leq_l_b,
            b_leq_l_a,
            a_leq_r_b,
            b_leq_r_a,
            a_leq_j_b,
            b_leq_j_a,
            witnesses,
        })
    }
}
