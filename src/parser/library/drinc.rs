//! The includes that come with toyc, as `#drinc:exec/ports.g` names them.

macro_rules! includes {
    ($($name:literal)*) => {
        &[$(($name, include_str!(concat!("../../../library/drinc/", $name)))),*]
    };
}

const INCLUDES: &[(&str, &str)] = includes!();

/// Its name as toyc spells it, and its text.
pub fn named(name: &str) -> Option<(&'static str, &'static str)> {
    INCLUDES.iter().copied().find(|include| include.0.eq_ignore_ascii_case(name))
}

/// The include that declares a procedure, a type or a constant.
pub fn declaring(name: &str) -> Option<&'static str> {
    let forms = [format!(" {name}("), format!(" {name} = ")];
    INCLUDES.iter().find(|include| forms.iter().any(|form| include.1.contains(form))).map(|include| include.0)
}
