//! Systems as people write them: in programs, formulas, markup and handouts.

use std::{fs, path::Path};

use fern::{Collection, Entry, Map, Preset, ReadOptions};
use proptest::{collection::vec, prelude::*, test_runner::RngSeed};

const FIXTURES: &str = "tests/fixtures/notations";

fn entries(text: &str) -> Vec<Entry> {
    Collection::read(text.as_bytes())
        .unwrap_or_else(|error| panic!("{text}: {error}"))
        .entries()
        .into()
}

fn with_columns(bytes: &[u8], columns: &str) -> Vec<Map> {
    let mut options = ReadOptions::default();
    options.columns = Some(columns.parse().unwrap());
    Collection::read_with(bytes, &options).unwrap().entries()[0]
        .maps()
        .into()
}

fn are_close(ours: &[Map], theirs: &[Map]) -> bool {
    let numbers = |map: &Map| {
        map.coefficients()
            .into_iter()
            .chain([map.p().unwrap_or(-1.0)])
    };
    ours.len() == theirs.len()
        && ours
            .iter()
            .flat_map(numbers)
            .zip(theirs.iter().flat_map(numbers))
            .all(|(p, q)| (p - q).abs() < 1e-9)
}

fn map(row: &[Option<f64>]) -> Map {
    Map::new(std::array::from_fn(|place| row[place].unwrap()), row[6])
}

fn says(entry: &Entry, words: &str) -> bool {
    entry.warnings().iter().any(|note| note.contains(words))
}

#[test]
fn every_fixture_is_read_rightly_or_asks_or_is_refused_by_name() {
    let expected: serde_json::Value =
        serde_json::from_slice(&fs::read(Path::new(FIXTURES).join("expected.json")).unwrap())
            .unwrap();
    for (name, case) in expected.as_object().unwrap() {
        let bytes = fs::read(Path::new(FIXTURES).join(name)).unwrap();
        let systems: Vec<Vec<Vec<Option<f64>>>> =
            serde_json::from_value(case["systems"].clone()).unwrap();
        let systems: Vec<Vec<Map>> = systems
            .iter()
            .map(|rows| rows.iter().map(|row| map(row)).collect())
            .collect();
        let file = match Collection::read(&bytes) {
            Err(error) if name == "aifs.aifs" => {
                assert!(error.to_string().contains("IFStile"));
                continue;
            }
            file => file.unwrap(),
        };
        assert_eq!(file.entries().len(), systems.len(), "{name}");
        for (entry, maps) in file.entries().iter().zip(&systems) {
            if case["must be"] == "right or asked" {
                // The order that the note suggests is the right one.
                let note = &entry.warnings()[0];
                assert!(
                    note.contains("in doubt") && note.contains("--columns"),
                    "{name}: {note}"
                );
                let order = note
                    .split("but as ")
                    .nth(1)
                    .unwrap()
                    .split(' ')
                    .next()
                    .unwrap();
                assert!(
                    are_close(
                        &with_columns(&bytes, &order.replace("p,a", "total,a")),
                        maps
                    ),
                    "{name}: {order}"
                );
            } else {
                assert!(
                    are_close(entry.maps(), maps) && !says(entry, "in doubt"),
                    "{name}: {entry:?}"
                );
            }
        }
    }
}

/// Writes a system down.
type Writer = fn(&[[f64; 7]]) -> String;

fn each(rows: &[[f64; 7]], joint: &str, write: impl Fn(usize, [f64; 7]) -> String) -> String {
    (1..)
        .zip(rows)
        .map(|(number, &row)| write(number, row))
        .collect::<Vec<_>>()
        .join(joint)
}

fn column(rows: &[[f64; 7]], place: usize, joint: &str) -> String {
    each(rows, joint, |_, row| row[place].to_string())
}

/// The items between bars, last first, with commas.
fn backwards(items: &str) -> String {
    Vec::from_iter(items.rsplit('|')).join(",¬")
}

fn total(rows: &[[f64; 7]], count: usize) -> f64 {
    (rows[..count].iter().map(|row| row[6]).sum::<f64>() * 100.0).round() / 100.0
}

/// `¬` stands where a space may or may not be.
const DATA: [Writer; 16] = [
    |rows| {
        each(rows, "\n", |_, [a, b, c, d, e, f, p]| {
            format!("¬{a} ¬{b} {c} {d} {e} {f} {p}¬")
        })
    },
    |rows| {
        format!(
            "p,a,b,e,c,d,f\n{}",
            each(rows, "\n", |_, [a, b, c, d, e, f, p]| format!(
                "{p},¬{a},{b},{e},{c},{d},{f}"
            ))
        )
    },
    |rows| {
        each(rows, "\n", |n, [a, b, c, d, e, f, p]| {
            format!("w{n}={a},{b},{c},{d},{e},{f},{p}")
        })
    },
    |rows| {
        format!(
            "w¬=¬[{}]",
            each(rows, ",\n", |_, [a, b, c, d, e, f, p]| format!(
                "¬({a},¬{b},{c},¬{d},{e},{f},{p}¬)"
            ))
        )
    },
    |rows| {
        format!(
            "float w[][7] = {{\n{}\n}};",
            each(rows, ",\n", |_, row| format!(
                "{{¬{}¬}}",
                row.map(|v| format!("{v:?}f")).join(",¬")
            ))
        )
    },
    |rows| {
        each(rows, "\n", |n, [a, b, c, d, e, f, p]| {
            format!("Map m{n}{{{a}, {b}, {c}, {d}, {e}, {f}, {p}}};")
        })
    },
    |rows| {
        format!(
            "W = [{}];",
            each(rows, ";¬", |_, [a, b, c, d, e, f, p]| format!(
                "{a} {b} {c} {d} {e} {f} {p}"
            ))
        )
    },
    |rows| {
        (0..7)
            .map(|place| {
                format!(
                    "{}¬<-¬c({})\n",
                    &"abcdefp"[place..=place],
                    column(rows, place, ",¬")
                )
            })
            .collect()
    },
    |rows| {
        let maps = each(rows, ",¬", |_, [a, b, c, d, e, f, _]| {
            format!("[{a},{b},{e},¬{c},{d},{f},¬0,0,1]")
        });
        format!(
            "const maps = [{maps}];\nconst weights = [{}];",
            column(rows, 6, ", ")
        )
    },
    |rows| {
        each(rows, "\n", |n, [a, b, c, d, e, f, p]| {
            format!("A{n}¬=¬[{a} {b};¬{c} {d}]; t{n} = [{e};¬{f}]; p{n}¬=¬{p};")
        })
    },
    |rows| {
        let matrices = each(rows, ",\n", |_, [a, b, c, d, ..]| {
            format!("[[{a},¬{b}],¬[{c}, {d}]]")
        });
        let shifts = each(rows, ",¬", |_, [.., e, f, _]| format!("[{e}, {f}]"));
        format!(
            "A = np.array([{matrices}])\nt = np.array([{shifts}])\nprobs = [{}]",
            column(rows, 6, ",")
        )
    },
    |rows| {
        let object = |_, [a, b, c, d, e, f, p]: [f64; 7]| {
            format!(r#"{{"p":¬{p},"a":{a},"b":{b},"c":{c},"d":{d},¬"tx":{e},"ty":{f}}}"#)
        };
        format!(r#"{{"size": 400, "maps": [{}]}}"#, each(rows, ",¬", object))
    },
    |rows| {
        format!(
            "<ifs>{}</ifs>",
            each(rows, "¬", |_, [a, b, c, d, e, f, p]| format!(
                r#"<map a="{a}" b="{b}" c="{c}" d="{d}" e="{e}" f="{f}" p="{p}"/>"#
            ))
        )
    },
    |rows| {
        let head: String = "wabcdefp"
            .chars()
            .map(|name| format!("<th><i>{name}</i></th>"))
            .collect();
        let cells = |row: [f64; 7]| {
            row.map(|v| format!("\n¬<td>{}</td>", v.to_string().replace('-', "&minus;")))
                .concat()
        };
        format!(
            "<p>In 1988.</p><table><tr>{head}</tr>{}</table>",
            each(rows, "¬", |n, row| format!(
                "<tr><td>f<sub>{n}</sub></td>{}</tr>",
                cells(row)
            ))
        )
    },
    |rows| {
        let body = each(rows, "\n", |n, row| {
            format!(
                "|-\n| ''f''<sub>{n}</sub>\n|¬ {}",
                row.map(|v| v.to_string()).join(" ||¬")
            )
        });
        format!(
            "{{| class=\"wikitable\"\n|+ Values\n! w !! a !! b !! c !! d !! e !! f !! p\n{body}\n|}}"
        )
    },
    |rows| {
        let body = each(rows, " \\\\\n", |_, row| {
            row.map(|v| format!("${v}$")).join("¬&¬")
        });
        format!(
            "\\begin{{tabular}}{{|c|ccc}}\n\\hline\na & b & c & d & e & f & p \\\\ \\hline\n{body}\n\\end{{tabular}}"
        )
    },
];

const FORMULAS: [Writer; 25] = [
    |rows| {
        let data = each(rows, ",\n", |_, [a, b, c, d, e, f, p]| {
            format!("({a}, {c}, {b}, {d},¬{e}, {f}, {p})")
        });
        format!(
            "T = [{data}]\nfor a,¬c,¬b, d, e, f, p in T:\n    x, y = a*x + b*y + e, c*x + d*y + f"
        )
    },
    |rows| {
        let maps = each(rows, "\n", |n, [a, b, c, d, e, f, _]| {
            format!("f{n}(x,y) = ({a}x {b:+}y, {c}x {d:+}y)¬+¬({e},¬{f})")
        });
        let chances = each(rows, "|", |n, row| format!("p{n}¬=¬{}", row[6]));
        format!("{maps}\nwhere {}.", backwards(&chances))
    },
    |rows| {
        let maps = each(rows, "\n", |n, row| {
            let [a, b, c, d, e, f, _] = row;
            format!(
                "def f{n}(x, y):\n    return ½*np.array([{}*x + {}*y, {}*x + {}*y]) - np.array([{}, {}])",
                2.0 * a,
                2.0 * b,
                2.0 * c,
                2.0 * d,
                -e,
                -f
            )
        });
        let chances = each(rows, "|", |n, row| format!("(f{n},¬{})", row[6]));
        format!("{maps}\nrules = [{}]", backwards(&chances))
    },
    |rows| {
        let cases = each(rows, "\n", |n, [a, b, c, d, e, f, _]| {
            format!(
                "case {}: u = {a}*x + {b}*y + {e}; v = {c}*x + {d}*y + {f}; break;",
                rows.len() - n
            )
        });
        format!(
            "const p = [{}];\nswitch (pick(p)) {{\n{cases}\n}}",
            backwards(&column(rows, 6, "|"))
        )
    },
    |rows| {
        let data = each(rows, ",\n", |_, [a, b, c, d, e, f, _]| {
            format!("[{a}, {b}, {c}, {d}, {e}, {f}]")
        });
        let chain = each(rows, " else ", |n, _| {
            format!("if (r¬<¬{}) k¬=¬{};", total(rows, n), n - 1)
        });
        format!(
            "const T = [{data}];\nconst colors = [[.1, .5, .1], [.2, .7, .2], [0, .6, .3]];\nlet r = Math.random(), k;\n{chain}"
        )
    },
    |rows| {
        let branch = |n: usize| {
            let [a, b, c, d, e, f, _] = rows[n - 1];
            format!("{{ u = {a}*x + {b}*y + {e}; v = {c}*x + {d}*y + {f}; }}")
        };
        let rest =
            (3..=rows.len()).map(|n| format!(" else if (r < {}) {}", total(rows, n), branch(n)));
        let (first, second) = (total(rows, 1), total(rows, 2));
        format!(
            "if (r < {second}) {{\n if (r < {first}) {} else {}\n}}{}",
            branch(1),
            branch(2),
            String::from_iter(rest)
        )
    },
    |rows| {
        each(rows, "\n", |n, [a, b, c, d, e, f, p]| {
            format!("A{n} <- matrix(c({a}, {c}, {b}, {d}),¬2,¬2); b{n} <- c({e}, {f}); p{n} <- {p}")
        })
    },
    |rows| {
        each(rows, "\n", |n, [a, b, c, d, e, f, p]| {
            format!("A{n} = [{a} {c};¬{b} {d}]'; b{n} = [{e} {f}]'; p{n} = {p};")
        })
    },
    |rows| {
        let cells = each(rows, "\n", |n, row| {
            format!("{n}\n{}", row.map(|value| value.to_string()).join("¬\n"))
        });
        format!("Table 1: the maps\nw\na\nb\nc\nd\ne\nf\np\n{cells}\nDraw it.")
    },
    |rows| {
        each(rows, "\n", |n, [a, b, c, d, e, f, p]| {
            format!(
                "f{n} = @(v) -[{} {}; {} {}]*v¬-¬[{}; {}]; p{n} = {p};",
                -a, -b, -c, -d, -e, -f
            )
        })
    },
    |rows| {
        each(rows, "\n", |n, [a, b, c, d, e, f, p]| {
            let [a, b, c, d, e, f] = [a, b, c, d, e, f].map(|value| 2.0 * value);
            format!(
                "A{n} = 0.5¬*¬np.array([[{a}, {b}], [{c}, {d}]]); b{n} = np.array([{e}, {f}])¬/¬2; p{n} = {p}"
            )
        })
    },
    |rows| {
        let maps = each(rows, "\n", |n, [a, b, c, d, e, f, _]| {
            let [u, v] = [d * e - b * f, a * f - c * e].map(|value| value / (a * d - b * c));
            match (u.abs() + v.abs() < 1e3).then_some([u, v]) {
                Some([u, v]) => format!("f{n} = @(v) [{a} {b}; {c} {d}]¬*¬(v + [{u}; {v}]);"),
                None => format!("f{n} = @(v) [{a} {b}; {c} {d}]*v + [{e}; {f}];"),
            }
        });
        format!("p = [{}];\n{maps}", column(rows, 6, " "))
    },
    |rows| {
        let matrices = each(rows, "\n", |n, [a, b, c, d, ..]| {
            format!("A{n} = [{a} {b}; {c} {d}];")
        });
        let shifts = each(rows, "\n", |n, [.., e, f, _]| format!("b{n}¬=¬[{e}; {f}];"));
        format!(
            "{matrices}\n{}\np = [{}];",
            Vec::from_iter(shifts.lines().rev()).join("\n"),
            column(rows, 6, " ")
        )
    },
    |rows| {
        let define = |n, [a, b, c, d, e, f, _]: [f64; 7]| {
            format!("def f{n}(x, y):\n    return {a}*x + {b}*y + {e}, {c}*x + {d}*y + {f}")
        };
        let names = backwards(&each(rows, "|", |n, _| format!("f{n}")));
        let weights = backwards(&column(rows, 6, "|"));
        format!(
            "{}\n\nf = random.choices([{names}], weights=[{weights}])[0]",
            each(rows, "\n\n", define)
        )
    },
    |rows| {
        let branch = |n, [a, b, c, d, e, f, _]: [f64; 7]| {
            let test = (total(rows, n) * 100.0).round();
            format!(
                "if ($r <= {test}) {{ $u = {a}*$x + {b}*$y; $v = {c}*$x + {d}*$y; $u¬+=¬{e}; $v -= {}; }}",
                -f
            )
        };
        format!(
            "$r = mt_rand(1, 100);\n{}\n$u += 300;",
            each(rows, "\nelse", branch)
        )
    },
    |rows| {
        let branch = |n, [a, b, c, d, e, f, _]: [f64; 7]| {
            format!(
                "if (r¬.lt.¬{}) then\n xn = {a}*x + ({b})*y + ({e})\n yn = {c}*x + ({d})*y + ({f})",
                total(rows, n)
            )
        };
        format!(
            "call random_number(r)\n{}\nend if",
            each(rows, "\nelse ", branch)
        )
    },
    |rows| {
        let branch = |n, [a, b, c, d, e, f, _]: [f64; 7]| {
            format!(
                "if (r < {}) p = mat2({a}, {c}, {b}, {d})¬*¬p + vec2({e}, {f});",
                total(rows, n)
            )
        };
        each(rows, "\nelse ", branch)
    },
    |rows| {
        each(rows, "\n", |_, [a, b, c, d, e, f, p]| {
            format!("x'¬=¬{a}x¬{b:+}y {e:+}, y' = {f} {d:+}y¬{c:+}x,¬p¬=¬{p}")
        })
    },
    |rows| {
        let branch = |n: usize, [a, b, c, d, e, f, _]: [f64; 7]| {
            let test = if n == rows.len() {
                "else".into()
            } else {
                format!("{}if r¬<¬{}", if n > 1 { "el" } else { "" }, total(rows, n))
            };
            format!(
                "    {test}:\n        u, v = {a}¬*¬u + {b}*v + {e},¬v*{d} + {c}*u + {f}  # map {n}"
            )
        };
        format!(
            "u, v = 0, 0\nfor i in range(50000):\n    r = random()\n{}\n    plot(60*u + 300, 600 - 60*v)",
            each(rows, "\n", branch)
        )
    },
    |rows| {
        let branch = |n: usize, [a, b, c, d, e, f, _]: [f64; 7]| {
            let test = (total(rows, n) * 100.0).round();
            format!(
                "if (k¬<¬{test}) {{\n ny = {c:?}f*p.x + {d:?}f*p.y + {f};¬nx = {a}*p.x + ({b})*p.y + {e};\n}}"
            )
        };
        format!(
            "int k = rand() % 100;\n{}\np.x = nx; p.y = ny;\nglVertex2f(p.x / 5, p.y / 5 - 1);",
            each(rows, " else ", branch)
        )
    },
    |rows| {
        let chance = |n: usize| total(rows, n);
        let branch = |n, [a, b, c, d, e, f, _]: [f64; 7]| {
            format!(
                "if r <= {} % part\n x(i) = {a}*x(i-1) + {b}*y(i-1) + {e};\n y(i) = {c}*x(i-1) + {d}*y(i-1) + {f};",
                chance(n)
            )
        };
        format!("r = rand;\n{}\nend", each(rows, "\nelse", branch))
    },
    |rows| {
        let formula = |n, [a, b, c, d, e, f, p]: [f64; 7]| {
            let matrix = |cells: String| format!("\\begin{{bmatrix}}¬{cells}¬\\end{{bmatrix}}");
            let (linear, point, shift) = (
                matrix(format!("{a}¬&¬{b}\\\\¬{c}&{d}")),
                matrix("x\\\\y".into()),
                matrix(format!("{e}\\\\{f}")),
            );
            format!(
                "\\[ f_{{{n}}}(x,y) = {linear}{point} + {shift} \\]\nThis one is used {}¬\\% of the time.",
                (p * 100.0).round()
            )
        };
        each(rows, "\n\n", formula)
    },
    |rows| {
        let formula = |n, [a, b, c, d, e, f, p]: [f64; 7]| {
            format!(
                "Map {n}, with probability {p}:\n  [x']   [¬{a}  {b}¬] [x]   [{e}]\n  [y'] = [{c}  {d}] [y] + [¬{f}]"
            )
        };
        format!("{HANDOUT}\n{}\n{ENDING}", each(rows, "\n\n", formula))
    },
    |rows| {
        let formula = |n, [a, b, c, d, e, f, p]: [f64; 7]| {
            format!(
                "{} % of the time, take f{n}(v) = [[{a}, {b}],¬[{c}, {d}]] v + [{e},¬{f}].",
                (p * 100.0).round()
            )
        };
        format!("{HANDOUT}\n{}\n{ENDING}", each(rows, "\n", formula))
    },
    |rows| {
        let maps = each(rows, "\n\n", |_, [a, b, c, d, e, f, p]| {
            format!("{p}\n{a} {b} {e}\n\n¬{c} {d} {f}\n0 0 1")
        });
        format!(
            "{HANDOUT}\nHere is a file:\n\n{}\n\n{maps}\n\n{ENDING}",
            rows.len()
        )
    },
];

const HANDOUT: &str = "Assignment 3, due 12 March 2024. It counts for 15 % of the mark.\n\n\
    Each map has the form x' = a*x + b*y + e, y' = c*x + d*y + f, or\n  [a b; c d] [x; y] + [e; f]\n";
const ENDING: &str = "\nAll points lie in -2.1820 < x < 2.6558 and 0 <= y < 9.9983. Try\n\n  \
    ifs -input fern.txt -points 50000 -iters 30 -size 400 -output fern.tga\n\n2\n";

/// Two to eight maps that shrink and turn, with probabilities in whole per cents.
fn any_system() -> impl Strategy<Value = Vec<[f64; 7]>> {
    let small = || prop_oneof![-45..-1, 2..45].prop_map(|n: i32| f64::from(n) / 100.0);
    let shift = || (-30..30).prop_map(|n: i32| f64::from(n) / 10.0);
    vec(
        (
            (small(), small(), small(), small()),
            shift(),
            shift(),
            1..12,
        ),
        2..9,
    )
    .prop_map(|maps| {
        let rest = 100 - maps[1..].iter().map(|map| map.3).sum::<i32>();
        let row = |(index, &((a, b, c, d), e, f, p))| {
            [
                a,
                b,
                c,
                d,
                e,
                f,
                f64::from(if index == 0 { rest } else { p }) / 100.0,
            ]
        };
        maps.iter().enumerate().map(row).collect()
    })
}

fn spaced(text: &str, gaps: &[usize]) -> String {
    text.split('¬')
        .zip(gaps.iter().cycle())
        .map(|(piece, &gap)| piece.to_owned() + &"  "[..gap])
        .collect()
}

fn maps_of(rows: &[[f64; 7]]) -> Vec<Map> {
    rows.iter().map(|row| map(&row.map(Some))).collect()
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 150, rng_seed: RngSeed::Fixed(1), failure_persistence: None, max_shrink_iters: 200, ..ProptestConfig::default()
    })]

    #[test]
    fn any_system_in_any_notation_reads_back(rows in any_system(), gaps in vec(0..3usize, 7)) {
        for write in DATA.iter().chain(&FORMULAS) {
            let text = spaced(&write(&rows), &gaps);
            let entries = entries(&text);
            prop_assert!(entries.len() == 1 && are_close(entries[0].maps(), &maps_of(&rows)), "{text}\n{entries:?}");
            prop_assert!(entries[0].warnings().is_empty(), "{text}\n{entries:?}");
        }
    }

    #[test]
    fn a_table_in_a_handout_is_all_that_it_gives(rows in any_system(), which in 0..3usize) {
        let text = format!("{HANDOUT}\n{}\n{ENDING}", spaced(&DATA[which](&rows), &[1]));
        let entries = entries(&text);
        prop_assert!(entries.len() == 1 && are_close(entries[0].maps(), &maps_of(&rows)), "{text}\n{entries:?}");
    }

    #[test]
    fn one_number_fewer_never_reads_as_another_system_without_a_word(mut rows in any_system(), (row, place) in (0..8usize, 0..7usize)) {
        let row = row % rows.len();
        rows[row][place] = 0.123_456;
        for write in DATA {
            let text = spaced(&write(&rows), &[1]);
            // Its comma may go with it.
            for gone in ["0.123456f", "0.123456,", ", 0.123456", ",0.123456", "0.123456"].into_iter().filter(|gone| text.contains(gone)) {
                let text = text.replace(gone, "");
                let Ok(file) = Collection::read(text.as_bytes()) else { continue };
                prop_assert!(file.entries().iter().all(|entry| entry.maps().is_empty() || !entry.warnings().is_empty()), "{text}\n{file:?}");
            }
        }
    }
}

#[test]
fn a_stated_formula_a_header_or_the_options_decide_the_order() {
    let rows = "[[.5, .1, 3, .2, .4, 4], [.25, .3, 5, -.35, .45, -6]]";
    let maps = [
        [0.5, 0.1, 0.2, 0.4, 3.0, 4.0],
        [0.25, 0.3, -0.35, 0.45, 5.0, -6.0],
    ]
    .map(|row| Map::new(row, None));
    for statement in [
        "nx = m[0]*x + m[1]*y + m[2]\nny = x*m[3] + y*m[4] + m[5]",
        "# a b e c d f",
        "x' = ax + by + c\ny' = dx + ey + f",
    ] {
        assert_eq!(
            entries(&format!("{statement}\nw = {rows}"))[0].maps(),
            maps,
            "{statement}"
        );
    }
    assert_eq!(with_columns(rows.as_bytes(), "abecdf"), maps);
    assert_eq!(
        with_columns(
            b"k l m n o q\n.5 .1 3 .2 .4 4\n.25 .3 5 -.35 .45 -6",
            "a b e c d f"
        ),
        maps
    );
    assert!(says(
        &entries("k l m n o q\n.5 .1 .3 .2 .4 4\n.25 .3 .5 -.35 .45 -6")[0],
        "in doubt"
    ));
    assert!(
        "a,b,c,d,e"
            .parse::<fern::Columns>()
            .unwrap_err()
            .to_string()
            .contains("no column f")
    );
}

#[test]
fn expressions_scales_and_angles_make_the_koch_curve() {
    let koch: Vec<Map> = Preset::named("koch")
        .unwrap()
        .maps()
        .iter()
        .map(|map| Map::new(map.coefficients(), None))
        .collect();
    for text in [
        "1/3 0 0 1/3 0 0\ncos(60°)/3 -sqrt(3)/6 sqrt(3) / 6 1/6 1/3 0\n1/6 √3/6 -(sqrt(3)/6) 1/6 0.5 sqrt(3)/6\n1/3 0 0 1/3 2/3 0",
        "scale,angle,e,f\n⅓,0,0,0\n1/3,60°,1/3,0\n1/3,-60,½,sqrt(3)/6\n1/3,0,⅔,0",
        "r s θ φ h k\n1/3 1/3 0 0 0 0\n1/3 1/3 pi/3 pi/3 1/3 0\n1/3 1/3 -pi/3 -pi/3 1/2 sqrt(3)/6\n1/3 1/3 0 0 2/3 0",
        "s = sqrt(3)/6\nmaps = [lambda x, y: (x/3, y/3), lambda x, y: (x/6 - s*y + 1/3, s*x + y/6),\n\
         lambda x, y: (x/6 + s*y + .5, y/6 - s*(x - 1)), lambda x, y: ((x + 2)/3, y/3)]",
        "f_1 = \\frac13 \\begin{pmatrix} 1 & 0 \\\\ 0 & 1 \\end{pmatrix} v\n\
         f_2 = \\frac{1}{3} \\begin{pmatrix} \\cos 60^\\circ & -\\sin 60^\\circ \\\\ \\frac{\\sqrt{3}}{2} & 1/2 \\end{pmatrix} v + \\binom{1/3}{0}\n\
         f_3 = \\left( \\begin{array}{cc} 1/6 & \\sqrt 3/6 \\\\ -\\sqrt{3}/6 & 1/6 \\end{array} \\right) v + \\binom{1/2}{\\sqrt{3}/6}\n\
         f_4 = \\begin{pmatrix} 1/3 & 0 \\\\ 0 & 1/3 \\end{pmatrix} v + \\begin{pmatrix} 2/3 \\\\ 0 \\end{pmatrix}",
    ] {
        assert!(
            are_close(entries(text)[0].maps(), &koch),
            "{text}: {:?}",
            entries(text)
        );
    }
}

#[test]
fn what_is_left_out_or_guessed_is_said() {
    for (text, note) in [
        (
            ".5 0 0 .5 0 0\n# .5 0 0 .5 1 0\n.5 0 0 .5 0 1",
            "line 2 is a comment",
        ),
        (
            "a,b,c,d,e,f,g\n.5,0,0,.5,0,0,.3\n.5,0,0,.5,1,1,.7",
            "the column \"g\"",
        ),
        (
            "if r < .5:\n x = .5*x - .5*y\n y = .5*x + .5*y\nelse:\n x = x/2 + 1\n y = y/2",
            "line 2 changes x",
        ),
        (
            "if (r < .5) { u = x/2; v = y/2; }\nif (r < 1) { u = x/2 + 1; v = y/2; }",
            "line 2 has no else",
        ),
        (
            "if (r < .5) { u = x/2; v = y/2; }\nelse if (r < .3) { u = x/2 + 1; v = y/2; }\nelse { u = x/2; v = y/2 + 1; }",
            "line 2 is never reached",
        ),
        (
            "x' = .5x, y' = .5y\nx' = sin(.3x), y' = .2x*y\nx' = .5x + 1, y' = .5y",
            "\".3\" on line 2",
        ),
        (
            "x {\n.5 0 0 .5 0 0 .33\n.5 0 0 .5 1 0 .33\n.5 0 0 .5 0 1 0\n}",
            "Fractint gives map 3",
        ),
        (
            "x {\n.5 0 0 .5 0 0 .5\n.5 0 0 .5 1 0 .5\n.5 0 0 .5 0 1 .008\n}",
            "Fractint never reaches map 3",
        ),
    ] {
        assert!(says(&entries(text)[0], note), "{text}: {:?}", entries(text));
    }
}

#[test]
fn a_matrix_is_read_as_the_program_applies_it() {
    let matrices = "A1 = np.array([[.5, .1], [.2, .4]]); b1 = np.array([3, 4])\nA2 = np.array([[.25, .3], [0, .45]])";
    let (plain, transposed) = (
        [0.25, 0.3, 0.0, 0.45, 0.0, 0.0],
        [0.25, 0.0, 0.3, 0.45, 0.0, 0.0],
    );
    for (rest, first, second) in [
        (
            "x = np.array([.5, .5])\nx = A1 @ x + b1",
            [0.5, 0.1, 0.2, 0.4, 3.0, 4.0],
            plain,
        ),
        ("size = (600, 800)", [0.5, 0.1, 0.2, 0.4, 3.0, 4.0], plain),
        (
            "v = A1.dot(v) - b1",
            [0.5, 0.1, 0.2, 0.4, -3.0, -4.0],
            plain,
        ),
        ("v = A @ (v + b)", [0.5, 0.1, 0.2, 0.4, 1.9, 2.2], plain),
        ("v = v @ A.T + b", [0.5, 0.1, 0.2, 0.4, 3.0, 4.0], plain),
        (
            "u = x*A[0][0] + y*A[0, 1]",
            [0.5, 0.1, 0.2, 0.4, 3.0, 4.0],
            plain,
        ),
        (
            "v = v @ A[k] + b[k]",
            [0.5, 0.2, 0.1, 0.4, 3.0, 4.0],
            transposed,
        ),
        (
            "v = np.dot(v, A) + b",
            [0.5, 0.2, 0.1, 0.4, 3.0, 4.0],
            transposed,
        ),
        (
            "v = v.dot(A) + b",
            [0.5, 0.2, 0.1, 0.4, 3.0, 4.0],
            transposed,
        ),
    ] {
        let entry = &entries(&format!("{matrices}\n{rest}"))[0];
        assert!(
            are_close(
                entry.maps(),
                &[first, second].map(|row| Map::new(row, None))
            ),
            "{rest}: {entry:?}"
        );
    }
    let refused = entries(&format!("{matrices}\nv = A @ (v - b) + b"))[0]
        .system()
        .unwrap_err();
    assert!(
        refused.to_string().contains("both before and after"),
        "{refused}"
    );

    let halves = [[0.0, 0.0], [0.5, 0.0]].map(|[e, f]| Map::new([0.5, 0.0, 0.0, 0.5, e, f], None));
    for text in [
        "A = [.5 0; 0 .5];\nb1 = [0; 0]; b2 = [.5; 0];",
        "M <- matrix(c(.5,.5, 0,0, 0,0, .5,.5, 0,.5, 0,0), nrow=2)",
    ] {
        assert_eq!(entries(text)[0].maps(), halves, "{text}");
    }
}

#[test]
fn one_system_told_twice_is_one_and_two_are_two() {
    let formulas = "x1 = 0,5x + 0,1y\ny1 = 0,5y\n\nx2 = 0,5x + 1\ny2 = 0,25y + 1\n";
    let table = "a;b;c;d;e;f;p\n0,5;0,1;0;0,5;0;0;60 %\n0,5;0;0;0,25;1;1;40 %\n";
    let maps = maps_of(&[
        [0.5, 0.1, 0.0, 0.5, 0.0, 0.0, 0.6],
        [0.5, 0.0, 0.0, 0.25, 1.0, 1.0, 0.4],
    ]);
    let once = entries(&format!("{formulas}\nAs a table:\n{table}"));
    assert!(once.len() == 1 && once[0].maps() == maps, "{once:?}");

    let two = entries(
        "{\"leaf\": [[.5,0,0,.5,0,0],[.5,0,0,.5,1,0]], \"dust\": [[.3,0,0,.3,0,0],[.3,0,0,.3,1,1]]}",
    );
    assert_eq!(
        two.iter()
            .map(|entry| entry.maps().len())
            .collect::<Vec<_>>(),
        [2, 2]
    );
    assert_eq!(two[1].name(), "dust");
}

#[test]
fn a_column_tables_labels_need_not_come_first() {
    let rows = "1,a,.5,.25\n2,b,.1,.3\n3,c,.2,-.35\n4,d,.4,.45\n5,e,3,5\n6,f,4,-6";
    for text in [
        rows.into(),
        rows.replace('\n', "\n,row ").replacen('1', ",row 1", 1),
    ] {
        assert_eq!(
            entries(&text)[0].maps()[1].coefficients(),
            [0.25, 0.3, -0.35, 0.45, 5.0, -6.0],
            "{text}"
        );
    }
}

#[test]
fn limits_are_refused_by_name_and_lines_are_the_originals() {
    let error = |text: String| {
        Collection::read(text.as_bytes())
            .and_then(|file| file.select(None).map(drop))
            .unwrap_err()
            .to_string()
    };
    assert!(
        error(format!(
            "w = {}.5, 1{}",
            "[".repeat(100_000),
            "]".repeat(100_000)
        ))
        .contains("nested more than 32")
    );
    assert!(error("w = [".to_owned() + &"x,".repeat(600_000)).contains("very long text"));
    let page = "<table>\n<tr><td>.5<td>0<td>0\n<td>.5<td>0<td>0</tr>\n\n<tr><td>.5<td>0<td>0<td>.5<td>1</tr></table>";
    assert!(
        error(page.into()).starts_with("line 5: found 5 numbers"),
        "{}",
        error(page.into())
    );
}
