//! The relative system of tuples over rules, as ARI, XTC or WST.
