//! Functions that write a system down in many notations, for the readers to read back.
//!
//! A system is given as rows of `a b c d e f p`. In the texts, `¬` stands where a space may or may not be.

/// Writes a system down.
pub type Writer = fn(&[[f64; 7]]) -> String;

/// Notations in which each number is written just once, as it is. The first three are plain tables.
pub const DATA: [Writer; 16] = [
    bare_table,
    csv_with_p_first,
    labelled_rows,
    python_tuples,
    c_array,
    cpp_initialisers,
    matlab_matrix,
    r_list_for_each_coefficient,
    homogeneous_matrices_and_weights,
    numbered_matrices_and_shifts,
    numpy_arrays,
    json_objects,
    xml_attributes,
    html_table,
    wiki_table,
    latex_table,
];

/// Notations that the reader must work the numbers out from.
pub const FORMULAS: [Writer; 25] = [
    tuples_in_a_declared_order,
    formulas_with_probabilities_backwards,
    scaled_functions_paired_with_probabilities,
    switch_with_falling_cases,
    array_and_thresholds,
    nested_conditions,
    r_matrices_by_columns,
    matlab_transposed_matrices,
    a_cell_on_each_line,
    negated_matrix_and_shift,
    scaled_matrix_and_shift,
    shift_before_the_matrix,
    shifts_in_reverse_order,
    python_random_choices,
    php_compound_assignments,
    fortran_conditions,
    glsl_matrices,
    formulas_with_mixed_terms,
    python_chaos_game,
    c_chaos_game,
    matlab_chaos_game,
    latex_matrices,
    handout_with_drawn_matrices,
    handout_with_percentages,
    handout_with_a_course_file,
];

/// The start and the end of a handout. Both are full of numbers that belong to no system.
pub const HANDOUT: &str = "Assignment 3, due 12 March 2024. It counts for 15 % of the mark.\n\n\
    Each map has the form x' = a*x + b*y + e, y' = c*x + d*y + f, or\n  [a b; c d] [x; y] + [e; f]\n";
pub const ENDING: &str = "\nAll points lie in -2.1820 < x < 2.6558 and 0 <= y < 9.9983. Try\n\n  \
    ifs -input fern.txt -points 50000 -iters 30 -size 400 -output fern.tga\n\n2\n";

/// The text with as many spaces for each `¬` as the `gaps` say in turn.
pub fn with_gaps(text: &str, gaps: &[usize]) -> String {
    let mut spaced = String::new();
    for (piece, &gap) in text.split('¬').zip(gaps.iter().cycle()) {
        spaced += piece;
        spaced += &" ".repeat(gap);
    }
    spaced
}

/// Writes each row, given its number from 1, and puts `joint` between them.
fn each(rows: &[[f64; 7]], joint: &str, write: impl Fn(usize, [f64; 7]) -> String) -> String {
    (1..)
        .zip(rows)
        .map(|(number, &row)| write(number, row))
        .collect::<Vec<_>>()
        .join(joint)
}

/// One number of every row.
fn column(rows: &[[f64; 7]], place: usize, joint: &str) -> String {
    each(rows, joint, |_, row| row[place].to_string())
}

/// The items between bars, last first, with commas.
fn backwards(items: &str) -> String {
    Vec::from_iter(items.rsplit('|')).join(",¬")
}

/// The running total of the first `count` probabilities, in whole per cents.
fn total(rows: &[[f64; 7]], count: usize) -> f64 {
    (rows[..count].iter().map(|row| row[6]).sum::<f64>() * 100.0).round() / 100.0
}

fn bare_table(rows: &[[f64; 7]]) -> String {
    each(rows, "\n", |_, [a, b, c, d, e, f, p]| {
        format!("¬{a} ¬{b} {c} {d} {e} {f} {p}¬")
    })
}

fn csv_with_p_first(rows: &[[f64; 7]]) -> String {
    format!(
        "p,a,b,e,c,d,f\n{}",
        each(rows, "\n", |_, [a, b, c, d, e, f, p]| format!(
            "{p},¬{a},{b},{e},{c},{d},{f}"
        ))
    )
}

fn labelled_rows(rows: &[[f64; 7]]) -> String {
    each(rows, "\n", |n, [a, b, c, d, e, f, p]| {
        format!("w{n}={a},{b},{c},{d},{e},{f},{p}")
    })
}

fn python_tuples(rows: &[[f64; 7]]) -> String {
    format!(
        "w¬=¬[{}]",
        each(rows, ",\n", |_, [a, b, c, d, e, f, p]| format!(
            "¬({a},¬{b},{c},¬{d},{e},{f},{p}¬)"
        ))
    )
}

fn c_array(rows: &[[f64; 7]]) -> String {
    format!(
        "float w[][7] = {{\n{}\n}};",
        each(rows, ",\n", |_, row| format!(
            "{{¬{}¬}}",
            row.map(|v| format!("{v:?}f")).join(",¬")
        ))
    )
}

fn cpp_initialisers(rows: &[[f64; 7]]) -> String {
    each(rows, "\n", |n, [a, b, c, d, e, f, p]| {
        format!("Map m{n}{{{a}, {b}, {c}, {d}, {e}, {f}, {p}}};")
    })
}

fn matlab_matrix(rows: &[[f64; 7]]) -> String {
    format!(
        "W = [{}];",
        each(rows, ";¬", |_, [a, b, c, d, e, f, p]| format!(
            "{a} {b} {c} {d} {e} {f} {p}"
        ))
    )
}

fn r_list_for_each_coefficient(rows: &[[f64; 7]]) -> String {
    (0..7)
        .map(|place| {
            format!(
                "{}¬<-¬c({})\n",
                &"abcdefp"[place..=place],
                column(rows, place, ",¬")
            )
        })
        .collect()
}

fn homogeneous_matrices_and_weights(rows: &[[f64; 7]]) -> String {
    let maps = each(rows, ",¬", |_, [a, b, c, d, e, f, _]| {
        format!("[{a},{b},{e},¬{c},{d},{f},¬0,0,1]")
    });
    format!(
        "const maps = [{maps}];\nconst weights = [{}];",
        column(rows, 6, ", ")
    )
}

fn numbered_matrices_and_shifts(rows: &[[f64; 7]]) -> String {
    each(rows, "\n", |n, [a, b, c, d, e, f, p]| {
        format!("A{n}¬=¬[{a} {b};¬{c} {d}]; t{n} = [{e};¬{f}]; p{n}¬=¬{p};")
    })
}

fn numpy_arrays(rows: &[[f64; 7]]) -> String {
    let matrices = each(rows, ",\n", |_, [a, b, c, d, ..]| {
        format!("[[{a},¬{b}],¬[{c}, {d}]]")
    });
    let shifts = each(rows, ",¬", |_, [.., e, f, _]| format!("[{e}, {f}]"));
    format!(
        "A = np.array([{matrices}])\nt = np.array([{shifts}])\nprobs = [{}]",
        column(rows, 6, ",")
    )
}

fn json_objects(rows: &[[f64; 7]]) -> String {
    let object = |_, [a, b, c, d, e, f, p]: [f64; 7]| {
        format!(r#"{{"p":¬{p},"a":{a},"b":{b},"c":{c},"d":{d},¬"tx":{e},"ty":{f}}}"#)
    };
    format!(r#"{{"size": 400, "maps": [{}]}}"#, each(rows, ",¬", object))
}

fn xml_attributes(rows: &[[f64; 7]]) -> String {
    format!(
        "<ifs>{}</ifs>",
        each(rows, "¬", |_, [a, b, c, d, e, f, p]| format!(
            r#"<map a="{a}" b="{b}" c="{c}" d="{d}" e="{e}" f="{f}" p="{p}"/>"#
        ))
    )
}

fn html_table(rows: &[[f64; 7]]) -> String {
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
}

fn wiki_table(rows: &[[f64; 7]]) -> String {
    let body = each(rows, "\n", |n, row| {
        format!(
            "|-\n| ''f''<sub>{n}</sub>\n|¬ {}",
            row.map(|v| v.to_string()).join(" ||¬")
        )
    });
    format!(
        "{{| class=\"wikitable\"\n|+ Values\n! w !! a !! b !! c !! d !! e !! f !! p\n{body}\n|}}"
    )
}

fn latex_table(rows: &[[f64; 7]]) -> String {
    let body = each(rows, " \\\\\n", |_, row| {
        row.map(|v| format!("${v}$")).join("¬&¬")
    });
    format!(
        "\\begin{{tabular}}{{|c|ccc}}\n\\hline\na & b & c & d & e & f & p \\\\ \\hline\n{body}\n\\end{{tabular}}"
    )
}

fn tuples_in_a_declared_order(rows: &[[f64; 7]]) -> String {
    let data = each(rows, ",\n", |_, [a, b, c, d, e, f, p]| {
        format!("({a}, {c}, {b}, {d},¬{e}, {f}, {p})")
    });
    format!("T = [{data}]\nfor a,¬c,¬b, d, e, f, p in T:\n    x, y = a*x + b*y + e, c*x + d*y + f")
}

fn formulas_with_probabilities_backwards(rows: &[[f64; 7]]) -> String {
    let maps = each(rows, "\n", |n, [a, b, c, d, e, f, _]| {
        format!("f{n}(x,y) = ({a}x {b:+}y, {c}x {d:+}y)¬+¬({e},¬{f})")
    });
    let chances = each(rows, "|", |n, row| format!("p{n}¬=¬{}", row[6]));
    format!("{maps}\nwhere {}.", backwards(&chances))
}

fn scaled_functions_paired_with_probabilities(rows: &[[f64; 7]]) -> String {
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
}

fn switch_with_falling_cases(rows: &[[f64; 7]]) -> String {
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
}

fn array_and_thresholds(rows: &[[f64; 7]]) -> String {
    let data = each(rows, ",\n", |_, [a, b, c, d, e, f, _]| {
        format!("[{a}, {b}, {c}, {d}, {e}, {f}]")
    });
    let chain = each(rows, " else ", |n, _| {
        format!("if (r¬<¬{}) k¬=¬{};", total(rows, n), n - 1)
    });
    format!(
        "const T = [{data}];\nconst colors = [[.1, .5, .1], [.2, .7, .2], [0, .6, .3]];\nlet r = Math.random(), k;\n{chain}"
    )
}

fn nested_conditions(rows: &[[f64; 7]]) -> String {
    let branch = |n: usize| {
        let [a, b, c, d, e, f, _] = rows[n - 1];
        format!("{{ u = {a}*x + {b}*y + {e}; v = {c}*x + {d}*y + {f}; }}")
    };
    let rest = (3..=rows.len()).map(|n| format!(" else if (r < {}) {}", total(rows, n), branch(n)));
    let first = total(rows, 1);
    let second = total(rows, 2);
    format!(
        "if (r < {second}) {{\n if (r < {first}) {} else {}\n}}{}",
        branch(1),
        branch(2),
        String::from_iter(rest)
    )
}

fn r_matrices_by_columns(rows: &[[f64; 7]]) -> String {
    each(rows, "\n", |n, [a, b, c, d, e, f, p]| {
        format!("A{n} <- matrix(c({a}, {c}, {b}, {d}),¬2,¬2); b{n} <- c({e}, {f}); p{n} <- {p}")
    })
}

fn matlab_transposed_matrices(rows: &[[f64; 7]]) -> String {
    each(rows, "\n", |n, [a, b, c, d, e, f, p]| {
        format!("A{n} = [{a} {c};¬{b} {d}]'; b{n} = [{e} {f}]'; p{n} = {p};")
    })
}

fn a_cell_on_each_line(rows: &[[f64; 7]]) -> String {
    let cells = each(rows, "\n", |n, row| {
        format!("{n}\n{}", row.map(|value| value.to_string()).join("¬\n"))
    });
    format!("Table 1: the maps\nw\na\nb\nc\nd\ne\nf\np\n{cells}\nDraw it.")
}

fn negated_matrix_and_shift(rows: &[[f64; 7]]) -> String {
    each(rows, "\n", |n, [a, b, c, d, e, f, p]| {
        format!(
            "f{n} = @(v) -[{} {}; {} {}]*v¬-¬[{}; {}]; p{n} = {p};",
            -a, -b, -c, -d, -e, -f
        )
    })
}

fn scaled_matrix_and_shift(rows: &[[f64; 7]]) -> String {
    each(rows, "\n", |n, [a, b, c, d, e, f, p]| {
        let [a, b, c, d, e, f] = [a, b, c, d, e, f].map(|value| 2.0 * value);
        format!(
            "A{n} = 0.5¬*¬np.array([[{a}, {b}], [{c}, {d}]]); b{n} = np.array([{e}, {f}])¬/¬2; p{n} = {p}"
        )
    })
}

fn shift_before_the_matrix(rows: &[[f64; 7]]) -> String {
    let maps = each(rows, "\n", |n, [a, b, c, d, e, f, _]| {
        // A v + t = A (v + A⁻¹ t).
        let [u, v] = [d * e - b * f, a * f - c * e].map(|value| value / (a * d - b * c));
        // A nearly singular matrix would need a huge shift before it.
        if u.abs() + v.abs() < 1e3 {
            format!("f{n} = @(v) [{a} {b}; {c} {d}]¬*¬(v + [{u}; {v}]);")
        } else {
            format!("f{n} = @(v) [{a} {b}; {c} {d}]*v + [{e}; {f}];")
        }
    });
    format!("p = [{}];\n{maps}", column(rows, 6, " "))
}

fn shifts_in_reverse_order(rows: &[[f64; 7]]) -> String {
    let matrices = each(rows, "\n", |n, [a, b, c, d, ..]| {
        format!("A{n} = [{a} {b}; {c} {d}];")
    });
    let shifts = each(rows, "\n", |n, [.., e, f, _]| format!("b{n}¬=¬[{e}; {f}];"));
    format!(
        "{matrices}\n{}\np = [{}];",
        Vec::from_iter(shifts.lines().rev()).join("\n"),
        column(rows, 6, " ")
    )
}

fn python_random_choices(rows: &[[f64; 7]]) -> String {
    let define = |n, [a, b, c, d, e, f, _]: [f64; 7]| {
        format!("def f{n}(x, y):\n    return {a}*x + {b}*y + {e}, {c}*x + {d}*y + {f}")
    };
    let names = backwards(&each(rows, "|", |n, _| format!("f{n}")));
    let weights = backwards(&column(rows, 6, "|"));
    format!(
        "{}\n\nf = random.choices([{names}], weights=[{weights}])[0]",
        each(rows, "\n\n", define)
    )
}

fn php_compound_assignments(rows: &[[f64; 7]]) -> String {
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
}

fn fortran_conditions(rows: &[[f64; 7]]) -> String {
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
}

fn glsl_matrices(rows: &[[f64; 7]]) -> String {
    let branch = |n, [a, b, c, d, e, f, _]: [f64; 7]| {
        format!(
            "if (r < {}) p = mat2({a}, {c}, {b}, {d})¬*¬p + vec2({e}, {f});",
            total(rows, n)
        )
    };
    each(rows, "\nelse ", branch)
}

fn formulas_with_mixed_terms(rows: &[[f64; 7]]) -> String {
    each(rows, "\n", |_, [a, b, c, d, e, f, p]| {
        format!("x'¬=¬{a}x¬{b:+}y {e:+}, y' = {f} {d:+}y¬{c:+}x,¬p¬=¬{p}")
    })
}

fn python_chaos_game(rows: &[[f64; 7]]) -> String {
    let branch = |n: usize, [a, b, c, d, e, f, _]: [f64; 7]| {
        let test = if n == rows.len() {
            "else".into()
        } else {
            format!("{}if r¬<¬{}", if n > 1 { "el" } else { "" }, total(rows, n))
        };
        format!("    {test}:\n        u, v = {a}¬*¬u + {b}*v + {e},¬v*{d} + {c}*u + {f}  # map {n}")
    };
    format!(
        "u, v = 0, 0\nfor i in range(50000):\n    r = random()\n{}\n    plot(60*u + 300, 600 - 60*v)",
        each(rows, "\n", branch)
    )
}

fn c_chaos_game(rows: &[[f64; 7]]) -> String {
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
}

fn matlab_chaos_game(rows: &[[f64; 7]]) -> String {
    let branch = |n, [a, b, c, d, e, f, _]: [f64; 7]| {
        format!(
            "if r <= {} % part\n x(i) = {a}*x(i-1) + {b}*y(i-1) + {e};\n y(i) = {c}*x(i-1) + {d}*y(i-1) + {f};",
            total(rows, n)
        )
    };
    format!("r = rand;\n{}\nend", each(rows, "\nelse", branch))
}

fn latex_matrices(rows: &[[f64; 7]]) -> String {
    let formula = |n, [a, b, c, d, e, f, p]: [f64; 7]| {
        let matrix = |cells: String| format!("\\begin{{bmatrix}}¬{cells}¬\\end{{bmatrix}}");
        let linear = matrix(format!("{a}¬&¬{b}\\\\¬{c}&{d}"));
        let point = matrix("x\\\\y".into());
        let shift = matrix(format!("{e}\\\\{f}"));
        format!(
            "\\[ f_{{{n}}}(x,y) = {linear}{point} + {shift} \\]\nThis one is used {}¬\\% of the time.",
            (p * 100.0).round()
        )
    };
    each(rows, "\n\n", formula)
}

fn handout_with_drawn_matrices(rows: &[[f64; 7]]) -> String {
    let formula = |n, [a, b, c, d, e, f, p]: [f64; 7]| {
        format!(
            "Map {n}, with probability {p}:\n  [x']   [¬{a}  {b}¬] [x]   [{e}]\n  [y'] = [{c}  {d}] [y] + [¬{f}]"
        )
    };
    format!("{HANDOUT}\n{}\n{ENDING}", each(rows, "\n\n", formula))
}

fn handout_with_percentages(rows: &[[f64; 7]]) -> String {
    let formula = |n, [a, b, c, d, e, f, p]: [f64; 7]| {
        format!(
            "{} % of the time, take f{n}(v) = [[{a}, {b}],¬[{c}, {d}]] v + [{e},¬{f}].",
            (p * 100.0).round()
        )
    };
    format!("{HANDOUT}\n{}\n{ENDING}", each(rows, "\n", formula))
}

fn handout_with_a_course_file(rows: &[[f64; 7]]) -> String {
    let maps = each(rows, "\n\n", |_, [a, b, c, d, e, f, p]| {
        format!("{p}\n{a} {b} {e}\n\n¬{c} {d} {f}\n0 0 1")
    });
    format!(
        "{HANDOUT}\nHere is a file:\n\n{}\n\n{maps}\n\n{ENDING}",
        rows.len()
    )
}
