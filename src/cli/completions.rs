//! `spancert completions`

use clap::{Args, CommandFactory};
use clap_complete::Shell;

use super::failure::Outcome;
use super::output;

const EXAMPLES: &str = "\
Examples:
  source <(spancert completions bash)
  spancert completions fish > ~/.config/fish/completions/spancert.fish";

/// Print a script that completes spancert's arguments in a shell
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    shell: Shell,
}

pub fn run(arguments: &Arguments) -> Outcome {
    let (mut command, mut script) = (super::Arguments::command(), Vec::new());
    clap_complete::generate(arguments.shell, &mut command, "spancert", &mut script);
    output::print(&String::from_utf8_lossy(&script))
}
