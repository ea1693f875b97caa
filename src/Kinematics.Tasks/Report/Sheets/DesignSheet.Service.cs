namespace Kinematics.Tasks.Report.Sheets;

// The design as it is built and used: its sensitivities, tolerances and forces, where the result has them.
internal abstract partial class DesignSheet
{
    private const int MostSamples = 1500;

    private static Series SavedCurve(string name, string style, double[] inputs, double[] values) =>
        new(name, style, inputs.Thinned(MostSamples), values.Thinned(MostSamples));

    /// <summary>
    /// Where the output stands still, the advantage is the reciprocal of rounding. It has no bound there, and so no
    /// value.
    /// </summary>
    private static double[] Bounded(double[] advantages)
    {
        double[] sorted = [.. advantages.Where(value => value > 0).Order().DefaultIfEmpty()];
        double greatest = sorted[sorted.Length / 2] / Resolution.Rounding;
        return Array.ConvertAll(advantages, value => value > greatest ? double.NaN : value);
    }

    /// <summary>A goal has no target, so what counts is how far the output departs from this design's.</summary>
    private string ErrorName => Record.Performance is GoalRecord ? $"departure of {Output.Name}" : "error";

    private void AddSensitivities()
    {
        var tolerances = Record.Tolerance?.Given;
        if ((Record.Sensitivities ?? tolerances) is null)
        {
            return;
        }

        string[] Row(Quantity dimension)
        {
            double floor = Resolution.Floor(ErrorKind) / Resolution.Scale(dimension.Kind);
            double slope = Resolution.Zeroed(Record.Sensitivities.ValueOf(dimension), floor);
            string unit = Words.Unit(dimension.Kind);
            string perUnit = unit.Length > 0 && double.IsFinite(slope) ? "/" + unit : "";

            double width = tolerances.ValueOf(dimension);
            string tolerance = (double.IsFinite(width) ? "±" : "") + Words.Show(dimension.Kind, width);
            return
            [
                dimension.Name,
                Words.Show(ErrorKind, slope) + perUnit,
                tolerance,
                Words.Show(ErrorKind, slope * width),
            ];
        }

        string[] head = ["Dimension", $"{Wording.Capital(ErrorName)} per unit", "Tolerance", "Its error"];
        var columns = tolerances is null ? ..2 : ..;
        AddTable(
            "Sensitivities",
            head[columns],
            Info.Dimensions.Select(dimension => Row(dimension)[columns]),
            $"The most that the {ErrorName} changes with each dimension, anywhere in the range."
        );
    }

    private void AddTolerances()
    {
        if (Record.Tolerance is not { } study)
        {
            return;
        }

        AddTable(
            "With the tolerances",
            ["Figure", "Value"],
            [
                [$"Worst-case {ErrorName}", Show(ErrorKind, study.WorstCase)],
                [$"Statistical {ErrorName}", Show(ErrorKind, study.Statistical)],
                ["Still assembles", study.Assembles == true ? "yes" : "no"],
            ]
        );
        if (study.Assembles != true)
        {
            remarks.Add(new Remark("warning", "Tolerances", "Within the given tolerances it may fail to assemble."));
        }

        if (study is { Inputs: [_, ..] inputs, Band: not null })
        {
            var band = SavedCurve("worst-case half-width", "second", inputs, study.Exactly(study.Band, inputs.Length));
            var chart = Resolution.Clean(ErrorKind, ErrorChart("Tolerance band", band));
            AddToFirstRun(
                chart with
                {
                    Rules = [0],
                    Note = "How far the tolerances can move the error, to each side.",
                }
            );
        }
    }

    private void AddForces()
    {
        if (Record.Forces is not { Inputs: [_, ..] inputs } forces)
        {
            return;
        }

        void AddChart(string title, Series curve) =>
            AddToFirstRun(Chart(title, new Axis(""), curve) with { Peaks = true });

        var advantage = SavedCurve("advantage", "generated", inputs, forces.Exactly(forces.Advantage, inputs.Length));
        AddChart("Mechanical advantage", advantage with { Y = Bounded(advantage.Y) });
        if (forces.Torque is not null)
        {
            var effort = SavedCurve("torque", "generated", inputs, forces.Exactly(forces.Torque, inputs.Length));
            AddChart(Input.Kind == QuantityKind.Angle ? "Input torque" : "Input force", effort);
        }
    }

    // These curves are saved for one motion, which is that of a second input's start.
    private void AddToFirstRun(Chart chart) => runs.FirstOrDefault()?.Figures.Add(chart);
}
