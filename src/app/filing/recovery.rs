//! A copy of unsaved work, for after a crash or a kill.
//!
//! Each window has a name of its own and holds `NAME.lock` for as long as it lives; the system frees
//! the lock however it ends. So a copy whose lock can be taken has no window. Beside the design in
//! `NAME.ron`, `NAME.origin` holds the path of the file that it came from, and `NAME.base` the bytes
//! that this had, so that a change to it is still noticed. `NAME.form` holds the start page's forms.
//! The design or the forms may be absent.

use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};
use std::sync::mpsc::{Receiver, Sender, channel};
use std::time::SystemTime;

use crate::app::start::Forms;
use crate::design::Design;
use crate::files;

/// The files of one window, held by its lock.
struct Slot {
    lock: PathBuf,
    _held: File,
}

impl Slot {
    fn clear(&self) {
        for extension in ["ron", "origin", "base", "form"] {
            // One that stays is offered once more, which loses nothing.
            let _ = fs::remove_file(self.lock.with_extension(extension));
        }
    }
}

impl Drop for Slot {
    fn drop(&mut self) {
        if !["ron", "form"].iter().any(|extension| self.lock.with_extension(extension).exists()) {
            let _ = fs::remove_file(&self.lock);
        }
    }
}

pub struct Recovery {
    folder: PathBuf,
    /// What the copy holds, or was last meant to.
    kept: (Option<Design>, Option<Forms>),
    /// The folder may be on a slow drive, so it is written on a thread of its own.
    orders: Sender<Order>,
    failures: Receiver<io::Error>,
}

/// What would be lost if the window ended now.
#[derive(Clone, Copy)]
pub struct Unsaved<'a> {
    pub design: Option<&'a Design>,
    pub forms: Option<&'a Forms>,
}

struct Work {
    design: Option<Design>,
    forms: Option<Forms>,
    origin: Option<PathBuf>,
    on_disk: Option<Vec<u8>>,
}

enum Order {
    /// What the work lacks is removed from the copy. The window repaints if that fails.
    Keep(Box<Work>, egui::Context),
    /// Tells whether the last copy was written.
    Report(Sender<bool>),
    /// Lets go of the lock, and then of the sender.
    End(Sender<bool>),
}

/// The unsaved work of a window that is gone.
pub struct Orphan {
    slot: Slot,
    pub design: Option<Design>,
    pub forms: Option<Forms>,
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
        let (folder, (orders, inbox), (failed, failures)) = (home.join("recovery"), channel(), channel());
        let writer = Writer { folder: folder.clone(), slot: None };
        std::thread::spawn(move || writer.run(&inbox, &failed));
        Self { folder, kept: (None, None), orders, failures }
    }

    /// The newest last. They stay locked while they are held, so no second window offers them.
    pub fn orphans(&self) -> Vec<Orphan> {
        let locks = fs::read_dir(&self.folder).into_iter().flatten().flatten().map(|entry| entry.path());
        let orphan = |lock: PathBuf| {
            let held = File::options().write(true).open(&lock).ok().filter(|file| file.try_lock().is_ok())?;
            let [copy, form, origin] = ["ron", "form", "origin"].map(|ending| lock.with_extension(ending));
            let slot = Slot { lock, _held: held };
            let changed = |path| fs::metadata(path).and_then(|data| data.modified()).ok();
            let written = changed(&copy).max(changed(&form));
            let design = Design::open(&copy).ok();
            let forms = files::read_text(&form).ok().and_then(|text| Forms::from_ron(&text).ok());
            // A design that cannot be read, as one from a newer release, is left for a program that can.
            let has_work = if copy.exists() { design.is_some() } else { forms.is_some() };
            has_work.then(|| Orphan {
                design,
                forms,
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

    /// Has a copy of `unsaved` kept. Only a change is written.
    pub fn keep(
        &mut self,
        ctx: &egui::Context,
        unsaved: Unsaved,
        origin: Option<&Path>,
        on_disk: Option<&[u8]>,
    ) {
        if (self.kept.0.as_ref(), self.kept.1.as_ref()) != (unsaved.design, unsaved.forms) {
            self.kept = (unsaved.design.cloned(), unsaved.forms.cloned());
            let (design, forms) = self.kept.clone();
            let work =
                Work { design, forms, origin: origin.map(PathBuf::from), on_disk: on_disk.map(Vec::from) };
            // The thread lives as long as this does.
            let _ = self.orders.send(Order::Keep(Box::new(work), ctx.clone()));
        }
    }

    /// The latest failure that has not been told yet.
    pub fn failure(&self) -> Option<io::Error> {
        self.failures.try_iter().last()
    }

    /// Waits for all that was ordered, and gives whether the last of it succeeded.
    pub fn is_written(&self) -> bool {
        self.wait_for(Order::Report)
    }

    fn wait_for(&self, order: fn(Sender<bool>) -> Order) -> bool {
        let (reply, answer) = channel();
        self.orders.send(order(reply)).is_ok() && answer.recv().unwrap_or(false)
    }
}

impl Drop for Recovery {
    fn drop(&mut self) {
        self.wait_for(Order::End);
    }
}

struct Writer {
    folder: PathBuf,
    slot: Option<Slot>,
}

impl Writer {
    fn run(mut self, inbox: &Receiver<Order>, failed: &Sender<io::Error>) {
        let mut is_written = true;
        while let Ok(first) = inbox.recv() {
            let mut orders = [first].into_iter().chain(inbox.try_iter()).peekable();
            while let Some(order) = orders.next() {
                match order {
                    // A newer copy is waiting already.
                    Order::Keep(..) if matches!(orders.peek(), Some(Order::Keep(..))) => {}
                    Order::Keep(copy, ctx) => {
                        let written = self.write(&copy);
                        is_written = written.is_ok();
                        if written.is_err_and(|error| failed.send(error).is_ok()) {
                            ctx.request_repaint();
                        }
                    }
                    Order::Report(reply) => _ = reply.send(is_written),
                    Order::End(_reply) => return drop(self),
                }
            }
        }
    }

    fn write(&mut self, Work { design, forms, origin, on_disk }: &Work) -> io::Result<()> {
        if design.is_none() && forms.is_none() {
            self.slot.iter().for_each(Slot::clear);
            return Ok(());
        }
        let (origin, on_disk) = (origin.as_deref(), on_disk.as_deref());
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
        // The design is written first, since a form goes when a design is made of it.
        for (extension, text) in
            [("ron", design.as_ref().map(Design::to_ron)), ("form", forms.as_ref().map(Forms::to_ron))]
        {
            match text {
                Some(text) => files::write_atomic(&slot.lock.with_extension(extension), text.as_bytes())?,
                None => _ = fs::remove_file(slot.lock.with_extension(extension)),
            }
        }
        Ok(())
    }
}

fn claim(folder: &Path) -> io::Result<Slot> {
    fs::create_dir_all(folder)?;
    // It is locked before it gets the name that other windows look for.
    let file = tempfile::Builder::new()
        .prefix("window-")
        .rand_bytes(10)
        .make_in(folder, |at| File::create_new(at))?;
    file.as_file().lock()?;
    let lock = file.path().with_extension("lock");
    fs::rename(file.path(), &lock)?;
    Ok(Slot { _held: file.into_parts().0, lock })
}
