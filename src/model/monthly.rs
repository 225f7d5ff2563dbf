use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::Figure;

/// What capacity costs that is booked for single months. It is never quoted as a year.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct MonthlyCapacity {
    /// The sheet's words for it.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub label: Option<String>,
    /// The sub-network that it applies in.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub variant: Option<String>,
    /// The months it applies in, from 1 for January. Any month if it is left out.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub months: Vec<u8>,
    /// The month's share of the annual capacity charge, before `divisor`.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub factor: Option<Figure>,
    /// What `factor` is divided by: 12 for "1/12", 100 for per cent.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub divisor: Option<Figure>,
    /// The tier's upper bound in kW.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub up_to: Option<Figure>,
    /// The net base amount in EUR/month.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub base: Option<Figure>,
    /// The net price in EUR/kW/month.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub price: Option<Figure>,
}
