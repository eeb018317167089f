//! Certificates as XML.

use super::Certificate;

impl Certificate {
    /// The certificate as an XML document.
    pub fn to_xml(&self) -> Result<String, String> {
        let mut xml = String::new();
        let mut serializer = quick_xml::se::Serializer::new(&mut xml);
        serializer.indent(' ', 1);
        serde::Serialize::serialize(self, serializer).map_err(|error| error.to_string())?;
        Ok(xml)
    }

    /// Reads an XML document.
    pub fn from_xml(xml: &str) -> Result<Self, String> {
        quick_xml::de::from_str(xml).map_err(|error| error.to_string())
    }
}
