//! The page of `explain --html`.

use spancert_verify::Certified;

/// One self-contained HTML page.
pub fn page(_certified: &Certified) -> String {
    String::new()
}
