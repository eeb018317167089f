//! Child processes, signals and memory.

use std::io::{self, Read, Write};
use std::path::PathBuf;
use std::process::{Command, Output, Stdio};
use std::sync::atomic::AtomicBool;
use std::sync::{Arc, mpsc};
use std::time::Duration;

use signal_hook::consts::{SIGINT, SIGTERM};
use spancert_verify::limits::STACK_BYTES;

use super::failure::{Failure, Outcome};

/// How often a wait for a child asks whether to give up.
const POLL: Duration = Duration::from_millis(20);
/// A child that has closed its pipes is about to exit.
const POLL_FOR_EXIT: Duration = Duration::from_micros(200);

const MEBIBYTE: u64 = 1 << 20;
/// The deep stacks beside those of the searches: the command's, and the checker's two.
const OTHER_THREADS: u64 = 3;
/// A deep stack, and room for what else a thread allocates as it starts.
const THREAD_BYTES: u64 = STACK_BYTES as u64 + 4 * MEBIBYTE;

/// A flag that Ctrl-C and SIGTERM set from now on, instead of ending the process.
pub fn catch_interrupts() -> Arc<AtomicBool> {
    let flag = Arc::<AtomicBool>::default();
    for signal in [SIGINT, SIGTERM] {
        // Without the handler, the signal ends the process as it did before.
        let _ = signal_hook::flag::register(signal, flag.clone());
    }
    flag
}

pub fn own_path() -> Outcome<PathBuf> {
    std::env::current_exe()
        .map_err(|error| Failure::input(format!("cannot find this program's own file: {error}")))
}

/// A command that starts this program as `spancert`, even if its file is named `solver`.
pub fn own_command(subcommand: &str) -> Outcome<Command> {
    let mut command = Command::new(own_path()?);
    #[cfg(unix)]
    std::os::unix::process::CommandExt::arg0(&mut command, "spancert");
    command.arg(subcommand);
    Ok(command)
}

/// Runs a command on `input`. As soon as `give_up` says so, kills it and returns nothing.
pub fn run(
    command: &mut Command,
    input: Vec<u8>,
    give_up: impl Fn() -> bool,
) -> io::Result<Option<Output>> {
    // Ctrl-C is for the parent, which decides what becomes of the child.
    #[cfg(unix)]
    std::os::unix::process::CommandExt::process_group(command, 0);
    command.stdin(Stdio::piped()).stdout(Stdio::piped());
    let mut child = command.stderr(Stdio::piped()).spawn()?;
    let stdin = child.stdin.take().filter(|_| !input.is_empty());
    if let Some(mut stdin) = stdin {
        // A child that stops reading explains itself by its exit code.
        std::thread::Builder::new().spawn(move || drop(stdin.write_all(&input)))?;
    }
    let pipes = [drain(child.stdout.take())?, drain(child.stderr.take())?];
    let mut received = Vec::new();
    loop {
        if let Some(pipe) = pipes.get(received.len()) {
            // What is ready counts, however late: this process may have been suspended.
            if let Ok(bytes) = pipe.recv_timeout(POLL) {
                received.push(bytes);
                continue;
            }
        } else if let Some(status) = child.try_wait()? {
            let (stderr, stdout) = (received.remove(1), received.remove(0));
            return Ok(Some(Output { status, stdout, stderr }));
        } else {
            std::thread::sleep(POLL_FOR_EXIT);
        }
        if give_up() {
            child.kill()?;
            return child.wait().map(|_| None);
        }
    }
}

/// Reads on a detached thread, since a killed child's own children may hold the pipe open.
fn drain(pipe: Option<impl Read + Send + 'static>) -> io::Result<mpsc::Receiver<Vec<u8>>> {
    let (sender, receiver) = mpsc::channel();
    std::thread::Builder::new().spawn(move || {
        let mut bytes = Vec::new();
        if let Some(mut pipe) = pipe {
            // What came before an error is all that there is.
            let _ = pipe.read_to_end(&mut bytes);
        }
        drop(sender.send(bytes));
    })?;
    Ok(receiver)
}

/// Lowers the limit on the memory that this process, and each child of it, may allocate.
/// The threads' stacks count as allocated though they stay nearly untouched, so they come on top.
pub fn limit_memory(mebibytes: u64, searches: usize) -> io::Result<()> {
    let stacks = (searches as u64).saturating_add(OTHER_THREADS).saturating_mul(THREAD_BYTES);
    let bytes = mebibytes.saturating_mul(MEBIBYTE).saturating_add(stacks);
    #[cfg(unix)]
    {
        let (soft, hard) = rlimit::Resource::DATA.get()?;
        rlimit::Resource::DATA.set(bytes.min(soft), hard)?;
    }
    Ok(())
}
