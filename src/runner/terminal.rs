//! The host's terminal, for a program that opens a RAW: window and so wants each key as it is pressed.

use std::time::Duration;

#[cfg(unix)]
pub use unix::{Keys, has_key_within};

#[cfg(unix)]
mod unix {
    use super::Duration;
    use rustix::event::{PollFd, PollFlags, poll};
    use rustix::termios::{LocalModes, OptionalActions, Termios, tcgetattr, tcsetattr};
    use std::io::stdin;

    /// While it lasts, keys are neither shown nor gathered into lines.
    pub struct Keys(Termios);

    impl Keys {
        pub fn take() -> Option<Keys> {
            let before = tcgetattr(stdin()).ok()?;
            let mut raw = before.clone();
            raw.local_modes.remove(LocalModes::ICANON | LocalModes::ECHO);
            tcsetattr(stdin(), OptionalActions::Now, &raw).ok().map(|()| Keys(before))
        }
    }

    impl Drop for Keys {
        fn drop(&mut self) {
            let _ = tcsetattr(stdin(), OptionalActions::Now, &self.0);
        }
    }

    pub fn has_key_within(time: Duration) -> bool {
        let (input, time) = (stdin(), time.try_into().ok());
        poll(&mut [PollFd::new(&input, PollFlags::IN)], time.as_ref()).is_ok_and(|ready| ready > 0)
    }
}

/// Elsewhere the terminal goes on giving whole lines.
#[cfg(not(unix))]
pub struct Keys;

#[cfg(not(unix))]
impl Keys {
    pub fn take() -> Option<Keys> {
        None
    }
}

#[cfg(not(unix))]
pub fn has_key_within(_: Duration) -> bool {
    true
}
