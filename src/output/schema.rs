//! The model's JSON Schema, generated from its types.

use schemars::SchemaGenerator;

use super::provenance::Provenance;
use crate::model::{SCHEMA_VERSION, Sheet};

pub(crate) fn render() -> String {
    let mut generator = SchemaGenerator::default();
    let provenance = generator.subschema_for::<Provenance>();
    let mut schema = generator.into_root_schema_for::<Sheet>().to_value();
    schema["title"] = "sheet2yaml tariff model".into();
    schema["properties"]["schema_version"]["const"] = SCHEMA_VERSION.into();
    schema["properties"]["provenance"] = provenance.to_value();
    format!("{schema:#}\n")
}
