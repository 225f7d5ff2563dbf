//! Writes the sheets of invented operators, whole or in parts.

use sheet2yaml::Decimal;

/// One operator's sheet. All of its figures agree.
pub struct Sheet {
    pub operator: String,
    pub year: u32,
    /// The level of its prices, in per cent.
    pub level: i64,
}

fn german(value: Decimal, decimals: u32) -> String {
    format!("{value:.0$}", decimals as usize).replace('.', ",")
}

impl Sheet {
    pub fn of(operator: &str, year: u32, level: i64) -> Sheet {
        Sheet { operator: operator.into(), year, level }
    }

    /// A price given in hundredths, at this sheet's level.
    fn price(&self, hundredths: i64, decimals: u32) -> String {
        german(Decimal::new(hundredths * self.level, 4), decimals)
    }

    pub fn head(&self) -> String {
        format!("{}\nPreisblatt Netznutzung Gas\ngültig ab 01.01.{}\n\n", self.operator, self.year)
    }

    pub fn slp(&self) -> String {
        let rows =
            [("0", "5.000", 2000, 220), ("5.001", "60.000", 5000, 160), ("60.001", "1.500.000", 17_000, 140)];
        let rows = rows.map(|(from, to, base, price)| {
            format!("{from}\t{to}\t{}\t{}\n", self.price(base, 2), self.price(price, 4))
        });
        let header = "von kWh\tbis kWh\tGrundpreis €/a\tArbeitspreis ct/kWh";
        format!("Netzentgelte für Kunden ohne Leistungsmessung\n\n{header}\n{}\n", rows.concat())
    }

    pub fn rlm(&self) -> String {
        let zones = |rows: [(&str, &str, i64, i64); 3]| {
            rows.map(|(from, to, base, price)| {
                format!("{from}\t{to}\t{}\t{}\n", self.price(base, 2), self.price(price, 4))
            })
            .concat()
        };
        let energy = zones([
            ("0", "1.500.000", 0, 50),
            ("1.500.001", "6.000.000", 750_000, 40),
            ("6.000.001", "90.000.000", 2_550_000, 30),
        ]);
        let capacity = zones([
            ("0", "700", 0, 1800),
            ("701", "2.000", 1_260_000, 1500),
            ("2.001", "30.000", 3_210_000, 1200),
        ]);
        format!(
            "Netzentgelte für Kunden mit Leistungsmessung\n\nArbeitsentgelt\n\
             von kWh\tbis kWh\tSockelbetrag €/a\tArbeitspreis ct/kWh\n{energy}\nLeistungsentgelt\n\
             von kW\tbis kW\tSockelbetrag €/a\tLeistungspreis €/kW\n{capacity}\n"
        )
    }

    pub fn meters(&self) -> String {
        let rows = [("G4 - G6", 1300), ("G10 - G25", 3100), ("G40 - G100", 14_000), ("G160 - G400", 42_000)];
        let rows =
            rows.map(|(sizes, price)| format!("{sizes}\t{}\t{}\n", self.price(price, 2), self.price(400, 2)));
        let header = "Zählergröße\tMessstellenbetrieb €/a\tMessung €/a";
        format!("Entgelte für Messstellenbetrieb und Messung\n\n{header}\n{}\n", rows.concat())
    }

    pub fn whole(&self) -> String {
        self.head() + &self.slp() + &self.rlm() + &self.meters()
    }
}
