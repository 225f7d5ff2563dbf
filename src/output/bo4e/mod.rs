//! The export to BO4E (Business Objects for Energy): a JSON array of price sheet objects.

mod fees;
mod network;
mod objects;

use serde_json::Value;

use crate::digest::drop_empty;
use crate::model::Sheet;

pub(crate) fn render(sheet: &Sheet) -> String {
    let mut objects = Value::from_iter(network::objects(sheet).into_iter().chain(fees::objects(sheet)));
    drop_empty(&mut objects);
    super::json(&objects)
}
