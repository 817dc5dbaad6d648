//! What is kept between runs: settings and the designer's own products.

use std::io;
use std::path::{Path, PathBuf};

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use crate::catalog::{Catalog, OwnProduct};
use crate::design::{LoadError, read_versioned, write_ron};
use crate::files;
use crate::report::Paper;
use crate::search::{Filter, Rank};
use crate::units::Style;

const SETTINGS: &str = "settings.ron";
const OWN_CATALOGUE: &str = "own-catalogue.ron";
const MAX_RECENT: usize = 10;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Settings {
    format: u32,
    pub style: Style,
    pub paper: Paper,
    pub theme: Theme,
    pub zoom: f32,
    pub window: Option<Window>,
    pub recent: Vec<PathBuf>,
    pub load_arrows: bool,
    pub grid: bool,
    pub wheel_table: bool,
    pub installation_sheet: bool,
    pub working: bool,
    pub side_view: bool,
    /// The Compare tab's.
    pub filter: Filter,
    pub rank: Rank,
    pub every_drive: bool,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Theme {
    #[default]
    System,
    Light,
    Dark,
}

/// In the desktop's points.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Window {
    pub size: (f32, f32),
    pub position: Option<(f32, f32)>,
    pub maximised: bool,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            format: 1,
            style: Style::default(),
            paper: Paper::A4,
            theme: Theme::System,
            zoom: 1.0,
            window: None,
            recent: Vec::new(),
            load_arrows: false,
            grid: true,
            wheel_table: false,
            installation_sheet: true,
            working: false,
            side_view: true,
            filter: Filter::default(),
            rank: Rank::Merit,
            every_drive: false,
        }
    }
}

impl Settings {
    pub fn remember(&mut self, path: &Path) {
        // RON holds only Unicode.
        if path.to_str().is_some() {
            self.recent.retain(|other| other != path);
            self.recent.insert(0, path.into());
            self.recent.truncate(MAX_RECENT);
        }
    }

    /// Without values that would make the window unusable.
    fn sound(mut self) -> Self {
        let within = |pair: (f32, f32), least: f32| {
            [pair.0, pair.1].iter().all(|part| (least..=16_000.0).contains(part))
        };
        self.zoom = if (0.5..=3.0).contains(&self.zoom) { self.zoom } else { 1.0 };
        self.window = self
            .window
            .filter(|w| within(w.size, 300.0) && w.position.is_none_or(|at| within(at, -16_000.0)));
        self.recent.truncate(MAX_RECENT);
        self
    }
}

#[derive(Default, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct OwnCatalogue {
    format: u32,
    products: Vec<OwnProduct>,
}

#[derive(Clone, Debug)]
pub struct Store {
    pub folder: PathBuf,
}

impl Store {
    /// `PITCHLINE_HOME`, or the system's place for a program's data.
    pub fn of_user() -> Self {
        let usual = || directories::ProjectDirs::from("", "", "Pitchline").map(|dirs| dirs.data_dir().into());
        let folder = std::env::var_os("PITCHLINE_HOME").map(PathBuf::from).or_else(usual);
        Self { folder: folder.unwrap_or_else(|| std::env::temp_dir().join("pitchline")) }
    }

    fn read<T: DeserializeOwned + Default>(&self, name: &str) -> Result<T, LoadError> {
        match files::read_text(&self.folder.join(name)) {
            Err(error) if error.kind() == io::ErrorKind::NotFound => Ok(T::default()),
            text => read_versioned(&text?),
        }
    }

    /// A file that cannot be read, whether damaged or from a newer release, is set aside and not lost.
    fn write<T: Serialize + DeserializeOwned + Default>(
        &self,
        name: &str,
        value: &T,
        depth: usize,
    ) -> io::Result<()> {
        std::fs::create_dir_all(&self.folder)?;
        let (path, text) = (self.folder.join(name), write_ron(value, depth));
        if text.len() as u64 > files::MAX_FILE_BYTES {
            return Err(io::Error::other("the file would be over the limit of 4 MB"));
        }
        if self.read::<T>(name).is_err() {
            let aside = (1..)
                .map(|count| self.folder.join(format!("{name}.unreadable-{count}")))
                .find(|path| !path.exists());
            std::fs::rename(&path, aside.unwrap_or_default())?;
        }
        files::write_atomic(&path, text.as_bytes())
    }

    fn read_or_tell<T: DeserializeOwned + Default>(&self, name: &str, problems: &mut Vec<String>) -> T {
        self.read(name).unwrap_or_else(|error| {
            problems.push(format!("{} was skipped: {error}.", self.folder.join(name).display()));
            T::default()
        })
    }

    pub fn settings(&self, problems: &mut Vec<String>) -> Settings {
        self.read_or_tell::<Settings>(SETTINGS, problems).sound()
    }

    pub fn save_settings(&self, settings: &Settings) -> io::Result<()> {
        self.write(SETTINGS, settings, 1)
    }

    pub fn own_products(&self, problems: &mut Vec<String>) -> Vec<OwnProduct> {
        let products = self.read_or_tell::<OwnCatalogue>(OWN_CATALOGUE, problems).products;
        for own in &products {
            if let Err(all) = own.resolve(Catalog::built_in()) {
                problems.push(format!("Your belt “{}” was skipped. {}", own.name, all[0]));
            }
        }
        products
    }

    /// Replaces, adds or removes one product in the file as it is now, which another window may have
    /// changed. Gives all the products.
    pub fn set_own_product(&self, id: &str, product: Option<OwnProduct>) -> io::Result<Vec<OwnProduct>> {
        let mut products = self.read::<OwnCatalogue>(OWN_CATALOGUE).unwrap_or_default().products;
        products.retain(|other| !other.id.eq_ignore_ascii_case(id));
        products.extend(product);
        // An earlier release can go on reading the file for as long as it holds nothing new.
        let format = products.iter().map(OwnProduct::least_format).max().unwrap_or(1);
        let catalogue = OwnCatalogue { format, products };
        self.write(OWN_CATALOGUE, &catalogue, 5)?;
        Ok(catalogue.products)
    }
}
