//! Upper-bound proofs in the Certification Problem Format.

use spancert_verify::Certified;
use spancert_verify::certificate::Measure;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Version {
    Two,
    Three,
}

pub struct Document {
    pub xml: String,
    /// The k of the O(n^k) that the document proves.
    pub degree: u32,
}

/// The error names the step that CPF cannot express.
pub fn export(
    _certified: &Certified,
    _measure: Measure,
    _version: Version,
) -> Result<Document, String> {
    Err("nothing can be exported yet".into())
}
