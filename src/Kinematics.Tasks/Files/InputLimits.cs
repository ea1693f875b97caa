namespace Kinematics.Tasks.Files;

/// <summary>
/// Sizes far above real use. Each is checked before the work that it bounds, so that a refusal is quick.
/// </summary>
internal static class InputLimits
{
    public const int FileMegabytes = 32;
    public const int ResultMegabytes = 256;
    public const int TaskMegabytes = 16;
    public const int TaskItems = 1_000_000;
    public const int Nesting = 16;

    public const int FunctionRows = 200_000;
    public const int Targets = 100_000;

    /// <summary>Titles, headers and comments, beside the rows.</summary>
    public const int OtherLines = 1_000;
    public const int Columns = 1_000;
    public const int Cells = 2_000_000;
    public const int LineLength = 32_000;
    public const int UnpackedMegabytes = 64;
    public const int WorkbookParts = 1_000;

    /// <summary>Elements or entities, and their lines, arcs and spans, with all copies.</summary>
    public const int DrawingParts = 1_000_000;
    public const int DrawingNesting = 64;

    /// <summary>The separate pieces of a drawing among which gaps are sought.</summary>
    public const int DrawingGaps = 1_000;

    public static string Show(int limit) => FormattableString.Invariant($"{limit:N0}");

    /// <summary>A user's text on one line of at most so many characters, for a message.</summary>
    public static string Shortened(string text, int most) =>
        (text.Length <= most ? text : text[..(most - 3)] + "...").ReplaceLineEndings(" ");
}
