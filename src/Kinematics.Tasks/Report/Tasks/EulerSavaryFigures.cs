using System.Numerics;
using Kinematics.Tasks.Report.Drawing;
using Kinematics.Tasks.Report.Model;
using Kinematics.Tasks.Saved;

namespace Kinematics.Tasks.Report.Tasks;

/// <summary>The four points of each solution on their path normal.</summary>
internal static class EulerSavaryFigures
{
    private static readonly (string Key, string Letter, string Name)[] Points =
    [
        ("pole", "P", "Pole"),
        ("point", "A", "Moving point"),
        ("centre", "O", "Centre of curvature"),
        ("inflection", "J", "Inflection point"),
    ];

    public static void DescribeTask(Page page, Field document, Wording words)
    {
        if (document.List("solutions") is not { Count: > 0 } solutions)
        {
            return;
        }

        string sought = document["sought"].Text();
        page.Notes.Add(
            "(A − O)(A − J) = (A − P)² binds four points of one path normal. They are no linkage, so no defects are checked."
        );
        foreach (var (k, solution) in solutions.Index())
        {
            var points = Points
                .Select(point => (point.Key, point.Letter, Place: solution.Find(point.Key)?.Place()))
                .ToList();
            SceneShape Dots(string name, string style, bool found)
            {
                var some = points.FindAll(point => point.Key == sought == found);
                return new SceneShape("dots", name, style, some.Select(point => point.Place).Items())
                {
                    Framed = true,
                    Labels = [.. some.Select(point => point.Letter)],
                };
            }

            page.Figures.Add(
                new Scene(
                    $"Solution {k + 1}",
                    words.Length,
                    null,
                    [
                        new(
                            "curve",
                            "path normal",
                            "faint",
                            points.Select(point => point.Place).Where(place => place is not null).Items()
                        ),
                        new(
                            "circles",
                            "osculating circle of A",
                            "generated dashed",
                            [
                                Polodes.Circle(
                                    points[1].Place,
                                    points[2].Place,
                                    solution.Find("centreDirection")?.Place()
                                ),
                            ]
                        ),
                        Dots("given", "ink", false),
                        Dots("found", "second", true),
                    ]
                )
            );
        }

        // The two nearest points give the size, since the others may be all but at infinity.
        static string Cell(Field solution, string key)
        {
            var places = Points.Select(point => solution.Find(point.Key)?.Place()).OfType<Complex>();
            var nearest = places.OrderBy(place => place.Magnitude).Take(2);
            return Resolution.Of(nearest).Place(solution.Find(key)?.Place(), 8);
        }

        page.Tables.Add(
            new Table(
                "Solutions",
                ["Point", .. solutions.Select((_, k) => $"Solution {k + 1}")],
                [
                    .. Points.Select(point =>
                        (string[])
                            [$"{point.Name} {point.Letter}", .. solutions.Select(solution => Cell(solution, point.Key))]
                    ),
                    [
                        "Radius",
                        .. solutions.Select(solution =>
                            solution.Find("radius") is { } radius
                                ? words.Show(QuantityKind.Length, radius.Number(), 8)
                                : "∞"
                        ),
                    ],
                ]
            )
        );
    }
}
