//! Threads with room to recurse over the deepest terms that the readers accept.

use std::thread::Builder;

use spancert_verify::limits::STACK_BYTES;

pub fn all_cores() -> usize {
    std::thread::available_parallelism().map_or(1, usize::from)
}

pub fn deep() -> Builder {
    Builder::new().stack_size(STACK_BYTES)
}

/// Runs `work` on a [`deep`] thread.
pub fn on_deep_stack<T: Send>(work: impl FnOnce() -> T + Send) -> std::io::Result<T> {
    std::thread::scope(|scope| {
        let result = deep().spawn_scoped(scope, work)?.join();
        Ok(result.unwrap_or_else(|it| std::panic::resume_unwind(it)))
    })
}
