//! The command `spancert`.

fn main() -> std::process::ExitCode {
    spancert::run()
}
