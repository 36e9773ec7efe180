//! Puts off Ctrl-C and `kill` for the moment it takes to tidy up.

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

pub struct Interrupt {
    /// The signal that has come, or 0.
    signal: Arc<AtomicUsize>,
    /// While there is nothing to tidy up, a signal ends the process at once.
    is_tidy: Arc<AtomicBool>,
}

static INTERRUPT: OnceLock<Interrupt> = OnceLock::new();

impl Interrupt {
    /// Runs `work`, and only then lets a signal end the process.
    pub fn deferred(work: impl FnOnce(&Self) -> io::Result<()>) -> io::Result<()> {
        let is_first = INTERRUPT.get().is_none();
        let interrupt = INTERRUPT.get_or_init(|| Self {
            signal: Arc::default(),
            is_tidy: Arc::default(),
        });
        for signal in [SIGINT, SIGTERM].into_iter().filter(|_| is_first) {
            flag::register_conditional_default(signal, interrupt.is_tidy.clone())?;
            flag::register_usize(signal, interrupt.signal.clone(), signal as usize)?;
        }
        interrupt.is_tidy.store(false, SeqCst);
        let outcome = work(interrupt);
        interrupt.is_tidy.store(true, SeqCst);
        match interrupt.signal.load(SeqCst) {
            0 => outcome,
            signal => low_level::emulate_default_handler(signal as c_int).and(outcome),
        }
    }

    /// A writer that fails once a signal has come.
    pub fn guard(&self, out: impl Write) -> impl Write {
        Guarded(self, out)
    }
}

struct Guarded<'a, W>(&'a Interrupt, W);

impl<W: Write> Write for Guarded<'_, W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let Self(Interrupt { signal, .. }, out) = self;
        if signal.load(SeqCst) == 0 {
            out.write(bytes)
        } else {
            Err(io::Error::other("interrupted"))
        }
    }

    fn flush(&mut self) -> io::Result<()> {
        self.1.flush()
    }
}
