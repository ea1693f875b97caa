using Kinematics.Tasks.Report.Drawing;

namespace Kinematics.Tasks.Report.Overviews;

/// <summary>The four points of each solution on their path normal.</summary>
internal static class EulerSavaryFigures
{
    private static readonly Role[] Roles =
    [
        new("pole", "P", "Pole", solution => solution.Pole),
        new("point", "A", "Moving point", solution => solution.Point),
        new("centre", "O", "Centre of curvature", solution => solution.Centre),
        new("inflection", "J", "Inflection point", solution => solution.Inflection),
    ];

    public static void Add(Page page, ResultRecord result, Wording words)
    {
        if (result.Solutions is not [_, ..] solutions)
        {
            return;
        }

        page.Notes.Add(
            "(A − O)(A − J) = (A − P)² binds four points of one path normal. "
                + "They are no linkage, so no defects are checked."
        );
        string[] titles = [.. solutions.Select((_, k) => $"Solution {k + 1}")];
        foreach (var (title, solution) in titles.Zip(solutions))
        {
            page.Figures.Add(new Scene(title, words.Length, null, Shapes(solution, result.Required(result.Sought))));
        }

        string[] Row(Role role) =>
            [$"{role.Name} {role.Letter}", .. solutions.Select(solution => Cell(solution, role))];
        string Radius(EulerSavaryRecord solution) =>
            double.IsFinite(solution.Radius) ? words.Show(QuantityKind.Length, solution.Radius, 8) : "∞";
        page.Tables.Add(
            new Table(
                "Solutions",
                ["Point", .. titles],
                [.. Roles.Select(Row), ["Radius", .. solutions.Select(Radius)]]
            )
        );
    }

    private static SceneShape[] Shapes(EulerSavaryRecord solution, string sought)
    {
        SceneShape Dots(string name, string style, IEnumerable<Role> roles) =>
            new("dots", name, style, roles.Select(role => role.Place(solution)).Items())
            {
                Framed = true,
                Labels = [.. roles.Select(role => role.Letter)],
            };

        var found = Roles.Where(role => role.Key == sought);
        var circle = DrawnCircle.Of(solution.Point, solution.Centre, solution.CentreDirection);
        return
        [
            new("curve", "path normal", "faint", FinitePoints(solution).Items()),
            new("circles", "osculating circle of A", "generated dashed", [circle?.Item()]),
            Dots("given", "ink", Roles.Except(found)),
            Dots("found", "second", found),
        ];
    }

    private static string Cell(EulerSavaryRecord solution, Role role)
    {
        // The two nearest points give the size, since the others may be all but at infinity.
        var nearest = FinitePoints(solution).OrderBy(place => place.Magnitude).Take(2);
        return Resolution.Of(nearest).Place(role.Place(solution), 8);
    }

    private static IEnumerable<Complex> FinitePoints(EulerSavaryRecord solution) =>
        Roles.Select(role => role.Place(solution)).OfType<Complex>();

    /// <summary>One of the four points. Its key is the word by which a result says that it was sought.</summary>
    private sealed record Role(string Key, string Letter, string Name, Func<EulerSavaryRecord, Complex?> Place);
}
