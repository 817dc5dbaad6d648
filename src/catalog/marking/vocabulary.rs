//! The words that a marking may hold beside its profile and its numbers, in capitals.

/// Words that any marking may hold.
pub const FILLERS: [&str; 17] = [
    "ZAHNRIEMEN",
    "BREITE",
    "LÄNGE",
    "BREIT",
    "LANG",
    "MM",
    "INCH",
    "X",
    "TIMING",
    "BELT",
    "LONG",
    "LENGTH",
    "WIDE",
    "WIDTH",
    "ENDED",
    "SIZED",
    "AS",
];
pub const WELDED_WORDS: [&str; 6] = ["V", "WELDED", "JOINED", "JOINTED", "SPLICED", "VERSCHWEISST"];
pub const OPEN_WORDS: [&str; 6] = ["OPEN", "LL", "METRE", "METER", "METRES", "METERS"];
pub const ENDLESS_WORDS: [&str; 3] = ["ENDLESS", "CLOSED", "LOOP"];

/// These tell of another kind of belt, or of no belt, and so are never passed over.
const TELLING_WORDS: &str = "DOUBLE DUAL TWIN SIDED CARBON PITCH PULLEY IDLER SPROCKET TEETH TOOTH ZÄHNE \
    DA DB DD DL DS DT DZ TP DAT DXL DH AT ATK ATL ATN ATP TK GT MGT MR MXL XL XH XXH HTD RPP CTD YU CM FT FEET METROS METRO METRI";

/// Makers, and the names of their ranges and grades.
const MAKES: &str = "OPTIBELT OMEGA ALPHA TORQUE POWER FLEX LINEAR DELTA CHAIN GATES POWERGRIP POLY POLYCHAIN SYNCHRO \
    CONTI CONTINENTAL CONTITECH SYNCHROBELT SYNCHROFORCE SYNCHROCHAIN SYNCHRODRIVE SYNCHROFLEX MULCO BRECO BRECOFLEX ELATECH \
    MEGADYNE ISORAN MEGAPOWER MEGAFLEX MEGALINEAR MEGASYNC SILVER GOLD PLATINUM TITANIUM BANDO CEPTOR MITSUBOSHI UNITTA \
    TSUBAKI MISUMI HTBN HTUN TTBU GBN GOODYEAR HAWK FALCON EAGLE DAYCO PANTHER CARLISLE TIMKEN JASON FENNER DUNLOP HUTCHINSON \
    PIRELLI HABASIT HABASYNC CHIARAVALLI MÄDLER MAEDLER MARTIN BROWNING DODGE STRONGBELT RUBENA DONGIL POWGE SKF PIX NOK \
    SDP SI RF CXP CXA SIT MBL TBN PD HL HP EV PAZ";

/// `list` holds words with spaces between them.
pub fn is_in(list: &str, word: &str) -> bool {
    list.split_whitespace().any(|known| known == word)
}

pub fn is_make(word: &str) -> bool {
    is_in(MAKES, word)
}

/// Whether a word may be left out of a reading. A lone Latin letter may be a profile, or part of one.
pub fn may_be_passed_over(word: &str) -> bool {
    word.len() > 1 && !FILLERS.contains(&word) && !is_in(TELLING_WORDS, word)
}
