//! The names of the chips' registers, for the message that stops a program that uses one.

/// From $DFF000, a word each.
const CUSTOM: &str = "\
    BLTDDAT DMACONR VPOSR VHPOSR DSKDATR JOY0DAT JOY1DAT CLXDAT ADKCONR POT0DAT POT1DAT POTINP SERDATR DSKBYTR \
    INTENAR INTREQR DSKPTH DSKPTL DSKLEN DSKDAT REFPTR VPOSW VHPOSW COPCON SERDAT SERPER POTGO JOYTEST STREQU \
    STRVBL STRHOR STRLONG BLTCON0 BLTCON1 BLTAFWM BLTALWM BLTCPTH BLTCPTL BLTBPTH BLTBPTL BLTAPTH BLTAPTL \
    BLTDPTH BLTDPTL BLTSIZE - - - BLTCMOD BLTBMOD BLTAMOD BLTDMOD - - - - BLTCDAT BLTBDAT BLTADAT - - - - \
    DSKSYNC COP1LCH COP1LCL COP2LCH COP2LCL COPJMP1 COPJMP2 COPINS DIWSTRT DIWSTOP DDFSTRT DDFSTOP DMACON \
    CLXCON INTENA INTREQ ADKCON";
const CIA: [&str; 16] = [
    "PRA", "PRB", "DDRA", "DDRB", "TALO", "TAHI", "TBLO", "TBHI", "TODLOW", "TODMID", "TODHI", "-", "SDR",
    "ICR", "CRA", "CRB",
];

pub fn register_at(address: u32) -> Option<String> {
    let name = match address {
        0xDF_F000..0xDF_F200 => custom((address & 0x1FF) as usize / 2),
        0xBF_D000..0xBF_F000 => {
            let chip = if address & 0x1000 == 0 { 'A' } else { 'B' };
            format!("CIA{chip}'s {}", CIA[(address >> 8 & 0xF) as usize])
        }
        _ => return None,
    };
    Some(if name.ends_with('-') { "a chip register".to_owned() } else { format!("the chip register {name}") })
}

fn custom(word: usize) -> String {
    let half = ["H", "L"][word % 2];
    match word {
        0x50..0x70 => match ["LCH", "LCL", "LEN", "PER", "VOL", "DAT"].get(word % 8) {
            Some(part) => format!("AUD{}{part}", (word - 0x50) / 8),
            None => "-".to_owned(),
        },
        0x70..0x7C => format!("BPL{}PT{half}", (word - 0x70) / 2 + 1),
        0x80..=0x82 => format!("BPLCON{}", word - 0x80),
        0x84..0x86 => format!("BPL{}MOD", word - 0x83),
        0x88..0x8E => format!("BPL{}DAT", word - 0x87),
        0x90..0xA0 => format!("SPR{}PT{half}", (word - 0x90) / 2),
        0xA0..0xC0 => format!("SPR{}{}", (word - 0xA0) / 4, ["POS", "CTL", "DATA", "DATB"][word % 4]),
        0xC0..0xE0 => format!("COLOR{:02}", word - 0xC0),
        _ => CUSTOM.split(' ').nth(word).unwrap_or("-").to_owned(),
    }
}
