//! A copy of unsaved work, for after a crash or a kill.
//!
//! Each window has a name of its own and holds `NAME.lock` for as long as it lives; the system frees
//! the lock however it ends. So a copy whose lock can be taken has no window. Beside the design in
//! `NAME.ron`, `NAME.origin` holds the path of the file that it came from, and `NAME.base` the bytes
//! that this had, so that a change to it is still noticed.

use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use crate::design::Design;
use crate::files;

/// The files of one window, held by its lock.
struct Slot {
    lock: PathBuf,
    _held: File,
}

impl Slot {
    fn clear(&self) {
        for extension in ["ron", "origin", "base"] {
            // One that stays is offered once more, which loses nothing.
            let _ = fs::remove_file(self.lock.with_extension(extension));
        }
    }
}

impl Drop for Slot {
    fn drop(&mut self) {
        if !self.lock.with_extension("ron").exists() {
            let _ = fs::remove_file(&self.lock);
        }
    }
}

pub struct Recovery {
    folder: PathBuf,
    slot: Option<Slot>,
    /// What the copy holds, or was last meant to.
    kept: Option<Design>,
}

/// The unsaved work of a window that is gone.
pub struct Orphan {
    slot: Slot,
    pub design: Design,
    pub origin: Option<PathBuf>,
    pub on_disk: Option<Vec<u8>>,
    pub written: Option<SystemTime>,
}

impl Orphan {
    pub fn discard(self) {
        self.slot.clear();
    }
}

impl Recovery {
    pub fn new(home: &Path) -> Self {
        Self { folder: home.join("recovery"), slot: None, kept: None }
    }

    /// The newest last. They stay locked while they are held, so no second window offers them.
    pub fn orphans(&self) -> Vec<Orphan> {
        let locks = fs::read_dir(&self.folder).into_iter().flatten().flatten().map(|entry| entry.path());
        let orphan = |lock: PathBuf| {
            let held = File::options().write(true).open(&lock).ok().filter(|file| file.try_lock().is_ok())?;
            let (copy, origin) = (lock.with_extension("ron"), lock.with_extension("origin"));
            let slot = Slot { lock, _held: held };
            let written = fs::metadata(&copy).and_then(|data| data.modified()).ok();
            Some(Orphan {
                design: Design::open(&copy).ok()?,
                origin: files::read_text(&origin).ok().map(PathBuf::from),
                on_disk: files::read_bytes(&slot.lock.with_extension("base")).ok(),
                written,
                slot,
            })
        };
        let mut orphans: Vec<Orphan> = locks
            .filter(|path| path.extension().is_some_and(|end| end == "lock"))
            .filter_map(orphan)
            .collect();
        orphans.sort_by_key(|orphan| orphan.written);
        orphans
    }

    /// Keeps a copy of `unsaved`, or with `None` removes it. It writes only what has changed.
    pub fn keep(
        &mut self,
        unsaved: Option<&Design>,
        origin: Option<&Path>,
        on_disk: Option<&[u8]>,
    ) -> io::Result<()> {
        if self.kept.as_ref() == unsaved {
            return Ok(());
        }
        self.kept = unsaved.cloned();
        let Some(design) = unsaved else {
            self.slot.iter().for_each(Slot::clear);
            return Ok(());
        };
        let slot = match &mut self.slot {
            Some(slot) => slot,
            empty => empty.insert(claim(&self.folder)?),
        };
        for (extension, bytes) in
            [("origin", origin.and_then(Path::to_str).map(str::as_bytes)), ("base", on_disk)]
        {
            match bytes {
                Some(bytes) => fs::write(slot.lock.with_extension(extension), bytes)?,
                None => _ = fs::remove_file(slot.lock.with_extension(extension)),
            }
        }
        files::write_atomic(&slot.lock.with_extension("ron"), design.to_ron().as_bytes())
    }
}

fn claim(folder: &Path) -> io::Result<Slot> {
    fs::create_dir_all(folder)?;
    // It is locked before it gets the name that other windows look for.
    let file = tempfile::Builder::new().prefix("window-").rand_bytes(10).tempfile_in(folder)?;
    file.as_file().lock()?;
    let lock = file.path().with_extension("lock");
    Ok(Slot { _held: file.persist_noclobber(&lock).map_err(|failure| failure.error)?, lock })
}
