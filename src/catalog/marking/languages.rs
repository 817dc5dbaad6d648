//! The words of other languages that sellers put round a marking.

use super::vocabulary::is_in;

/// Words that change the reading, each list after its English word.
const TRANSLATED: [(&str, &str); 7] = [
    (
        "teeth",
        "grooves dentes dientes dents denti tanden zaehne zębów zeby zubů зубьев зубов зуба diş dişli tänder tænder tenner fog 齿 歯 齒",
    ),
    ("pitch", "passo paso teilung steek podziałka rozteč шаг hatve delning 节距 ピッチ"),
    (
        "double sided",
        "dupla duplo doble doppia doppio denture doppelverzahnt doppelseitig beidseitig dubbelzijdig dwustronny двусторонний \
         двухсторонний doppelt 双面 双面齿 両面",
    ),
    (
        "open",
        "aberta aberto abierta abierto ouverte aperta aperto offen offener meterware otwarty открытый açık 开口 开口带",
    ),
    (
        "endless",
        "fechada cerrada fermée chiusa endlos geschlossen gesloten zamknięty замкнутый kapalı 闭口 环形",
    ),
    ("welded", "soldada soudée saldata verschweißt gelast zgrzewany сварной"),
    (
        "pulley",
        "polia polea poulie puleggia zahnscheibe zahnriemenscheibe riemenscheibe poelie koło шкив kasnak 同步轮 プーリ",
    ),
];

/// Words that only say "timing belt", "long" or "wide", or join other words.
const PLAIN: &str = "\
    correia correa courroie cinghia riemen riem tandriem pas pasek řemen ремень kayış kayışı kuggrem tandrem rem banda faja \
    dentada sincronizada sincronizadora sincrónica síncrona crantée dentée synchrone dentata zębaty ozubený зубчатый triger \
    synchronriemen verzahnt distribución distribution 同步带 皮带 タイミングベルト ベルト \
    largura ancho anchura largeur large larghezza larga largo breedte breed szerokość šířka ширина genişlik bredd 宽 宽度 幅 \
    comprimento longitud longueur lunghezza lunga lengte laenge długość délka длина uzunluk längd 长 长度 周长 長さ \
    borracha goma caucho caoutchouc gomma gummi de del di du en com con avec mit und por para per pour für met van \
    szer dł for with and rubber neoprene synchronous toothed";

/// In small letters these join words. In capitals they may be part of a profile's name.
const SMALL_WORDS: [&str; 10] = ["a", "à", "e", "y", "o", "i", "da", "do", "et", "la"];

/// Profiles' names, typed with the Cyrillic letters that look the same.
const CYRILLIC: [(&str, &str); 4] = [("М", "M"), ("Т", "T"), ("АТ", "AT"), ("Н", "H")];

fn translated(word: &str, stands_alone: bool) -> &str {
    let small = word.to_lowercase();
    match TRANSLATED.iter().find(|(_, list)| is_in(list, &small)) {
        Some((english, _)) => english,
        None if is_in(PLAIN, &small) || (stands_alone && SMALL_WORDS.contains(&word)) => "",
        None if small == "мм" => "mm",
        None => CYRILLIC.iter().find(|(cyrillic, _)| *cyrillic == word).map_or(word, |(_, latin)| latin),
    }
}

/// The marking with each known foreign word in English, or left out where it tells nothing.
pub fn in_english(text: &str) -> String {
    let mut english = String::new();
    let mut rest = text;
    while let Some(start) = rest.find(char::is_alphabetic) {
        let (before, from_word) = rest.split_at(start);
        let (word, after) =
            from_word.split_at(from_word.find(|c: char| !c.is_alphabetic()).unwrap_or(from_word.len()));
        english += before;
        match translated(word, before.ends_with(' ') && after.starts_with(' ')) {
            same if same == word => english += word,
            other => english += &format!(" {other} "),
        }
        rest = after;
    }
    english + rest
}
