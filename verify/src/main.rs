//! The checker's binary.

fn main() -> std::process::ExitCode {
    spancert_verify::run(std::env::args_os().skip(1))
}
