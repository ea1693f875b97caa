namespace Kinematics.Tasks.Report;

/// <summary>
/// All that the page's script is given. Numbers are in the units of files, and the script knows nothing of tasks.
/// </summary>
internal sealed record Page(string Title, string Summary)
{
    /// <summary>What the terminal said of the result.</summary>
    public List<string> Notices { get; } = [];

    public List<string> Notes { get; } = [];

    /// <summary>A row for each design.</summary>
    public Table? Comparison { get; set; }

    public List<Sheet> Designs { get; } = [];

    /// <summary>What belongs to the task, whatever the design.</summary>
    public List<Figure> Figures { get; } = [];

    public List<Table> Tables { get; } = [];

    public List<Derivation> Mechanisms { get; } = [];
}

/// <summary>One design. Its mechanism is an index into the page's.</summary>
/// <remarks>It has no run if it assembles nowhere, and one for each of some values of a second input.</remarks>
internal sealed record Sheet(
    string Label,
    int Mechanism,
    List<Fact> Facts,
    List<Remark> Remarks,
    List<Run> Runs,
    List<Table> Tables
);

/// <summary>A figure by which a design is judged.</summary>
internal sealed record Fact(string Name, string Value);

/// <summary>Its level is "sound", "plain", "warning" or "defect". The input, if any, is where it can be seen.</summary>
internal sealed record Remark(
    string Level,
    string Heading,
    string Text,
    string? Meaning = null,
    double Input = double.NaN
);

/// <summary>
/// One motion of the input, and the figures that follow the scrubber through it. The first of them is the linkage.
/// </summary>
internal sealed record Run(
    Axis Input,
    double[] Inputs,
    double Start,
    bool Repeats,
    List<Figure> Figures,
    string? Label = null
);

internal sealed record Table(string Title, string[] Head, IEnumerable<string[]> Rows, string? Note = null);

/// <summary>The equations are HTML, and the rest is text.</summary>
internal sealed record Derivation(string Name, string Spec, string Equations);
