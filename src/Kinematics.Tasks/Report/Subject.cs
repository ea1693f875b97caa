using System.Numerics;
using Kinematics.Tasks.Output;
using Kinematics.Tasks.Report.Model;
using Kinematics.Tasks.Saved;

namespace Kinematics.Tasks.Report;

/// <summary>A saved design, and the sheet that is being written about it.</summary>
internal sealed class Subject(SavedDesign design, Field document, Wording words, Sheet sheet)
{
    /// <summary>The steps in which a motion is drawn.</summary>
    public const int Steps = 360;

    public SavedDesign Design => design;

    public Field Fields => design.Fields;

    public MechanismInfo Info => design.Info;

    public Field Target => document["target"];

    public Wording Words => words;

    public Sheet Sheet => sheet;

    /// <summary>What the task's error measures.</summary>
    public QuantityKind ErrorKind { get; set; } = design.Info.Output.Kind;

    /// <summary>The significant digits with which a printed design keeps its error.</summary>
    public int Digits => Fields.Find("digits")?.Whole(1, 17) ?? 8;

    public void Fact(string name, QuantityKind kind, double value, int digits = 4) =>
        sheet.Facts.Add(new Fact(name, words.Show(kind, value, digits)));

    /// <summary>A table without rows is left out.</summary>
    public void Table(string title, string[] head, IEnumerable<string[]> rows, string? note = null)
    {
        if (rows.ToList() is { Count: > 0 } list)
        {
            sheet.Tables.Add(new Table(title, head, list, note));
        }
    }

    /// <summary>A chart over the input.</summary>
    public Chart Chart(string title, Axis y, params IEnumerable<Series> series) =>
        new(title, words.Axis(Info.Input), y, [.. series]);

    public Axis ErrorAxis(string name = "error") => new(name, words.Unit(ErrorKind));

    /// <summary>The motion between two inputs in the units of files, or null if it makes no step of it.</summary>
    public Motion? Trace(double first, double last, int steps, double? secondInput = null) =>
        Moving(
            design.Trace(
                Units.FromFile(Info.Input.Kind, first),
                Units.FromFile(Info.Input.Kind, last),
                steps,
                secondInput
            )
        );

    public Motion? Trace() => Moving(design.Trace(Steps));

    /// <summary>A point's path in the task's plane.</summary>
    public Complex[] Path(Motion motion, Field name) =>
        motion.Points.GetValueOrDefault(name.Text()) is { Count: 2 }
            ? Path(motion, name.Text())
            : throw name.Fault($"{Info.Name} has no such point in the plane.");

    public Complex[] Path(Motion motion, string name) =>
        motion.Points.GetValueOrDefault(name) is [var xs, var ys]
            ? [.. xs.Zip(ys, (x, y) => design.Placement.Place(new Complex(x.Value, y.Value)))]
            : throw Fields.Fault($"{Info.Name} has no point {name} in the plane.");

    public void AddRun(Motion motion, IEnumerable<Figure> figures, string? label = null)
    {
        double[] inputs = motion.Inputs();
        bool Returns(Quantity variable)
        {
            var (first, last) = (motion.Trace[variable.Name][0].Value, motion.Trace[variable.Name][^1].Value);
            double unit = variable.IsDistance ? design.Extent.Size : 1 + Math.Abs(first);
            return Math.Abs(
                    variable.Kind == QuantityKind.Angle
                        ? Math.IEEERemainder(last - first, Math.Tau)
                        : (last - first) / unit
                ) < 1e-6;
        }

        bool repeats =
            Info.Input.Kind == QuantityKind.Angle
            && inputs.Length > 2
            && Math.Abs(inputs[^1] - inputs[0]) > 359
            && Info.Variables.All(Returns);
        sheet.Runs.Add(
            new Run(
                words.Axis(Info.Input),
                inputs,
                Fields["start"][Info.Input.Name].Number(),
                repeats,
                [.. figures],
                label
            )
        );
    }

    private static Motion? Moving(Motion? motion) => motion?.Inputs().Length > 0 ? motion : null;
}
