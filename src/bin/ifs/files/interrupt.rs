//! Puts off Ctrl-C and `kill` for the moment that it takes to remove a half-written file.
//!
//! A signal normally ends the process at once, and no destructor runs. While it is deferred, its handler only records
//! it. The work sees the record, gives up and tidies up, and then the process ends as the signal would have ended it.

use std::{
    ffi::c_int,
    io::{self, Write},
    sync::{
        Arc, OnceLock,
        atomic::{AtomicBool, AtomicUsize, Ordering::SeqCst},
    },
};

use signal_hook::{
    consts::{SIGINT, SIGTERM},
    flag, low_level,
};

/// Handlers belong to the whole process, so there is one set of them.
static INTERRUPT: OnceLock<Interrupt> = OnceLock::new();

/// The state that is shared with the signal handlers.
#[derive(Default)]
pub struct Interrupt {
    /// The number of the signal that has come, or 0 if none has.
    signal: Arc<AtomicUsize>,
    /// Whether a signal may end the process at once, because there is nothing to tidy up.
    may_exit: Arc<AtomicBool>,
}

impl Interrupt {
    /// Runs `work`, and only then lets a signal end the process.
    pub fn defer_during(work: impl FnOnce(&Self) -> io::Result<()>) -> io::Result<()> {
        let interrupt = Self::installed()?;
        interrupt.may_exit.store(false, SeqCst);
        let outcome = work(interrupt);
        interrupt.may_exit.store(true, SeqCst);

        if let Some(signal) = interrupt.pending_signal() {
            low_level::emulate_default_handler(signal)?;
        }
        outcome
    }

    /// Wraps a writer so that it fails once a signal has come.
    pub fn guard(&self, out: impl Write) -> impl Write {
        InterruptibleWriter {
            interrupt: self,
            out,
        }
    }

    /// The shared state. The first call installs the handlers.
    fn installed() -> io::Result<&'static Self> {
        if let Some(interrupt) = INTERRUPT.get() {
            return Ok(interrupt);
        }
        let interrupt = INTERRUPT.get_or_init(Self::default);
        for signal in [SIGINT, SIGTERM] {
            // Handlers run in this order: the first ends the process if it may, and the second records the signal.
            flag::register_conditional_default(signal, Arc::clone(&interrupt.may_exit))?;
            flag::register_usize(signal, Arc::clone(&interrupt.signal), signal as usize)?;
        }
        Ok(interrupt)
    }

    fn pending_signal(&self) -> Option<c_int> {
        match self.signal.load(SeqCst) {
            0 => None,
            signal => Some(signal as c_int),
        }
    }
}

struct InterruptibleWriter<'a, W> {
    interrupt: &'a Interrupt,
    out: W,
}

impl<W: Write> Write for InterruptibleWriter<'_, W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if self.interrupt.pending_signal().is_some() {
            // This must not be `ErrorKind::Interrupted`, which tells callers to try again.
            return Err(io::Error::other("interrupted"));
        }
        self.out.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.out.flush()
    }
}
