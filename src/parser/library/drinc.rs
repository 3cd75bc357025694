//! The includes that come with toyc, as `#drinc:exec/ports.g` names them.

macro_rules! includes {
    ($($name:literal)*) => {
        &[$(($name, include_str!(concat!("../../../library/drinc/", $name)))),*]
    };
}

const INCLUDES: &[(&str, &str)] = includes!(
    "complex.g" "crt.g" "devices/audio.g" "devices/console.g" "devices/conunit.g" "devices/gameport.g"
    "devices/input.g" "devices/inputevent.g" "devices/keyboard.g" "devices/keymap.g" "devices/serial.g"
    "devices/timer.g" "devices/trackdisk.g" "exec/devices.g" "exec/errors.g" "exec/execbase.g"
    "exec/execname.g" "exec/interrupts.g" "exec/io.g" "exec/libraries.g" "exec/lists.g" "exec/memory.g"
    "exec/miscellaneous.g" "exec/nodes.g" "exec/ports.g" "exec/resident.g" "exec/semaphores.g" "exec/tasks.g"
    "exec/types.g" "float.g" "graphics/clip.g" "graphics/collide.g" "graphics/copper.g" "graphics/display.g"
    "graphics/gels.g" "graphics/gfx.g" "graphics/gfxbase.g" "graphics/graphint.g" "graphics/layers.g"
    "graphics/rastport.g" "graphics/regions.g" "graphics/sprite.g" "graphics/text.g" "graphics/view.g"
    "hardware/adkbits.g" "hardware/blit.g" "hardware/cia.g" "hardware/custom.g" "hardware/dmabits.g"
    "hardware/intbits.g" "intuition/border.g" "intuition/gadget.g" "intuition/image.g"
    "intuition/intuiMessage.g" "intuition/intuiText.g" "intuition/intuitionBase.g" "intuition/menu.g"
    "intuition/miscellaneous.g" "intuition/preferences.g" "intuition/remember.g" "intuition/requester.g"
    "intuition/screen.g" "intuition/window.g" "libraries/diskfont.g" "libraries/dos.g" "libraries/dosextens.g"
    "libraries/layers.g" "libraries/translator.g" "opdef.g" "workbench/icon.g" "workbench/startup.g"
    "workbench/workbench.g"
);

/// Its name as toyc spells it, and its text.
pub fn named(name: &str) -> Option<(&'static str, &'static str)> {
    INCLUDES.iter().copied().find(|include| include.0.eq_ignore_ascii_case(name))
}

/// The include that declares a procedure, a type or a constant.
pub fn declaring(name: &str) -> Option<&'static str> {
    let forms = [format!(" {name}("), format!(" {name} = ")];
    INCLUDES.iter().find(|include| forms.iter().any(|form| include.1.contains(form))).map(|include| include.0)
}
