//! The work that `benches/speed.rs` times. It is no part of the API.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use egui::{Event, Modifiers, PointerButton, Pos2, RawInput, vec2};

use super::App;
use super::command::Tab;
use super::filing::chooser::NoDesktop;
use super::store::{Settings, Store};
use crate::catalog::{Catalog, Product, Rating};
use crate::design::{Design, Stroke, Underlay};
use crate::export::part::{self, PartFormat};
use crate::project::Project;
use crate::report::Options;
use crate::search::{self, Arrangement, Filter, Rank};
use crate::solver::{self, Placement};

/// The search as the Compare tab runs it, with its ranking. Gives the number of drives.
pub fn search(design: &Design, catalog: &Catalog) -> usize {
    let found = search::search(&Project::of(design), catalog, &AtomicBool::new(false));
    Arrangement::new(&found.drives, &Filter::default(), Rank::default()).ranked.len()
}

/// Gives the number of drives recommended.
pub fn recommend(design: &Design, catalog: &Catalog) -> usize {
    search::recommend(&Project::of(design), catalog, &Filter::default(), &AtomicBool::new(false))
        .picks
        .map_or(0, |picks| picks.len())
}

/// A job that is cut from a random layout which works.
pub fn generated_job(seed: u64, shafts: usize, obstacles: usize) -> Design {
    search::generated::job(seed, shafts, obstacles)
}

/// Searches only until there is a drive to show, and gives whether there is one.
pub fn first_route(design: &Design) -> bool {
    let has_one = AtomicBool::new(false);
    let mut observer = |_: f32, so_far: &dyn Fn() -> Option<search::Shortlist>| {
        _ = has_one.fetch_or(so_far().is_some(), Ordering::Relaxed)
    };
    let last = search::recommend_observed(
        &Project::of(design),
        Catalog::built_in(),
        &Filter::default(),
        &has_one,
        &mut observer,
    );
    last.picks.is_ok() || has_one.into_inner()
}

/// `design` over as many lines and circles as a frame's drawing may have.
pub fn over_the_largest_underlay(design: Design) -> Design {
    let mut random = fastrand::Rng::with_seed(1);
    let stroke = |index: u32| {
        let [x, y, across, up] = [1200.0, 800.0, 100.0, 100.0].map(|mm| (mm * (random.f64() - 0.3)).round());
        if index.is_multiple_of(2) {
            Stroke::Line(x, y, x + across, y + up)
        } else {
            Stroke::Circle(x, y, 1.0 + across.abs())
        }
    };
    Design { underlay: Some(Underlay::new((0..50_000).map(stroke).collect())), ..design }
}

/// Writes all four files of a wheel, and gives their size in bytes.
pub fn export_wheel(design: &Design, wheel: usize) -> usize {
    let drive = crate::solve(design, Catalog::built_in()).drive.expect("the benchmarks' designs are valid");
    let options = Options {
        style: Default::default(),
        paper: Default::default(),
        date: String::new(),
        installation_sheet: false,
        working: false,
    };
    let file = |format| part::wheel(format, design, &drive, wheel, 0.0, &options);
    PartFormat::ALL.into_iter().flat_map(file).map(|export| export.bytes.len()).sum()
}

pub fn enumerate(design: &Design, catalog: &Catalog) -> usize {
    search::enumeration::enumerate(design, catalog).len()
}

/// The built-in catalogue `times` over. Each copy has tables of its own, with ratings a little
/// different, so that nothing is shared or ties.
pub fn enlarged(times: u32) -> Catalog {
    let mut catalog = Catalog::built_in().clone();
    let copies =
        (0..times).flat_map(|copy| Catalog::built_in().products.iter().map(move |product| (copy, product)));
    let copy = |(copy, product): (u32, &Arc<Product>)| {
        let mut product = Product::clone(product);
        product.record.id += &"+".repeat(copy as usize);
        Arc::make_mut(&mut product.pulleys);
        product.length_list.iter_mut().for_each(|list| _ = Arc::make_mut(list));
        if let Rating::Table { table, .. } = &mut product.rating {
            let cells = Arc::make_mut(table).rows.iter_mut().flat_map(|row| &mut row.1);
            cells.for_each(|cell| *cell *= 1.0 + 1e-6 * f64::from(copy));
        }
        Arc::new(product)
    };
    catalog.products = copies.map(copy).collect();
    catalog
}

/// Every result and check, without recording the working. Gives the path's length.
pub fn solve(design: &Design) -> Option<f64> {
    let catalog = Catalog::built_in();
    let product = design.product(catalog).ok()?;
    Some(solver::try_out(design, &product, catalog, Placement::TakenUp).drive.layout.path()?.length)
}

/// Each wheel's x, y and pitch radius, the last negative for a wheel on the belt's back.
pub fn circles(design: &Design) -> Vec<[f64; 3]> {
    let product = design.product(Catalog::built_in()).into_iter();
    let circles = product.flat_map(|product| solver::circles(design, &product));
    circles.map(|circle| [circle.centre.x, circle.centre.y, circle.radius * circle.side.sign()]).collect()
}

/// The window at 1280×720, with no display.
pub struct Window {
    ctx: egui::Context,
    app: App,
    _home: tempfile::TempDir,
}

impl Window {
    pub fn new(design: Design, comparing: bool) -> std::io::Result<Self> {
        let (ctx, home) = (egui::Context::default(), tempfile::tempdir()?);
        let store = Store { folder: home.path().into() };
        let mut app = App::new(&ctx, store, Settings::default(), Vec::new(), None, Box::new(NoDesktop));
        app.state.begin(design);
        app.tab = if comparing { Tab::Compare } else { Tab::Design };
        app.state.settings.every_drive = true;
        app.compare.show_table();
        let mut window = Self { ctx, app, _home: home };
        (0..3).for_each(|_| window.frame(Vec::new()));
        Ok(window)
    }

    /// All of a frame that the processor does: input, solving, layout and tessellation.
    fn frame(&mut self, events: Vec<Event>) {
        let screen_rect = Some(egui::Rect::from_min_size(Pos2::ZERO, vec2(1280.0, 720.0)));
        let mut output =
            self.ctx.run_ui(RawInput { screen_rect, events, ..RawInput::default() }, |ui| self.app.show(ui));
        output.textures_delta.clear();
        std::hint::black_box(self.ctx.tessellate(output.shapes, output.pixels_per_point));
    }

    /// Presses on a wheel, and gives the point pressed.
    pub fn grab(&mut self, wheel: usize) -> Option<[f32; 2]> {
        let pos = self.app.canvas.camera?.project(self.app.state.solved.drive().layout.circles[wheel].centre);
        self.frame(vec![Event::PointerMoved(pos)]);
        self.frame(vec![Event::PointerButton {
            pos,
            button: PointerButton::Primary,
            pressed: true,
            modifiers: Modifiers::NONE,
        }]);
        Some(pos.into())
    }

    pub fn move_pointer(&mut self, to: [f32; 2]) {
        self.frame(vec![Event::PointerMoved(to.into())]);
    }

    pub fn scroll(&mut self, points: f32) {
        let (unit, phase) = (egui::MouseWheelUnit::Point, egui::TouchPhase::Move);
        let wheel = Event::MouseWheel {
            unit,
            delta: vec2(0.0, -points),
            phase,
            modifiers: Modifiers::NONE,
            source: egui::MouseWheelSource::Trackpad,
        };
        self.frame(vec![Event::PointerMoved(egui::pos2(600.0, 450.0)), wheel]);
    }

    /// With any underlay.
    pub fn shows_guides(&self) -> bool {
        self.app.canvas.shows_guides()
            && self.app.canvas.shows_underlay() == self.app.state.project.underlay.is_some()
    }

    pub fn is_searching(&self) -> bool {
        self.app.compare.is_busy()
    }
}
