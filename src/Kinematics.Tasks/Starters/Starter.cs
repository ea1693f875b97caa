using Kinematics.Generators;

namespace Kinematics.Tasks;

/// <summary>The first spec or task of a user, and the schema with which editors complete tasks.</summary>
internal static partial class Starter
{
    /// <summary>The name under which a task's first line finds the schema beside it.</summary>
    public const string SchemaName = "task.schema.json";

    public const string Exists = "This exists already, and is left as it is.";
    public const string BadName =
        "cannot name a mechanism. Use letters, digits and underscores, and begin with a letter.";

    public static string Schema => Resource("schema");

    /// <summary>Writes a spec, or a task with the schema beside it.</summary>
    /// <param name="path">The new file, whose extension tells which.</param>
    /// <param name="mechanism">The type or the spec that a spec copies, or that a task designs.</param>
    /// <param name="mechanisms">Finds that.</param>
    public static void Write(string path, string? mechanism, Mechanisms mechanisms)
    {
        InputException Fault(string cause) => new($"{path}: error: {cause}");

        bool isSpec = Mechanisms.IsSpecFile(path);
        if (Path.Exists(path))
        {
            throw Fault(Exists);
        }

        if (!isSpec && !path.EndsWith(".toml", StringComparison.OrdinalIgnoreCase))
        {
            throw Fault("End the name with .mech for a spec, or .toml for a task.");
        }

        string text = isSpec ? Spec(path, mechanism) : Task(path, mechanism ?? "FourBar", mechanisms);
        try
        {
            AtomicFile.Write(path, Encoding.UTF8.GetBytes(text), overwrite: false);
            string schema = Path.Join(Path.GetDirectoryName(path), SchemaName);
            if (!isSpec && !Path.Exists(schema))
            {
                AtomicFile.Write(schema, Encoding.UTF8.GetBytes(Schema), overwrite: true);
            }
        }
        catch (Exception fault) when (TextFile.IsFileFault(fault))
        {
            throw Fault($"The file cannot be written. {OutputFile.FileFault(path, fault)}");
        }
    }

    private static string Spec(string path, string? original)
    {
        string name = Path.GetFileNameWithoutExtension(path);
        string source = original is null ? Resource("spec") : Mechanisms.SpecText(original);
        Mechanisms.Emit(original ?? path, source);
        string text = Header().Replace(source, _ => $"mechanism {name}", 1);
        return Solver.Compile(text, "").Name == name
            ? text
            : throw new InputException($"{path}: error: '{name}' {BadName}");
    }

    private static string Task(string path, string mechanism, Mechanisms mechanisms)
    {
        var info = mechanisms.Find(mechanism)?.Info
            ?? throw new InputException($"error: {Mechanisms.Unknown(mechanism)}");
        string folder = Path.GetDirectoryName(Path.GetFullPath(path))!;
        string name = Mechanisms.IsSpecFile(mechanism)
            ? Path.GetRelativePath(folder, mechanism).Replace('\\', '/')
            : mechanism;
        string Fill(Match blank) =>
            blank.Groups[1].Value switch
            {
                "mechanism" => name.Replace("\"", "\\\""),
                "target" when info.SecondInput is { } second =>
                    $"z = \"x*y\"\nx = [1, 2]\ny = [1, 2]\n\n[input2]\nstart = \"free\"\nrange = {Range(second)}",
                "target" => "y = \"log10(x)\"       # or, instead of y and x: table = \"points.csv\"\nx = [1, 2]",
                "input" => Range(info.Input),
                "output" => Range(info.Output),
                "dimensions" => string.Join('\n', info.Dimensions.Select(Dimension)),
                _ => string.Concat(info.Measures.Select(Limit)),
            };

        // A linkage whose dimensions are all known is ready to be analysed.
        bool isKnown = info.SecondInput is null && info.Dimensions.All(d => d.Default is not null);
        return Blank().Replace(Resource(isKnown ? "analysis" : "task"), Fill);
    }

    private static string Range(Quantity variable) => variable.Kind == QuantityKind.Angle ? "60" : "1";

    private static string Key(Quantity quantity) =>
        Ascii.IsValid(quantity.Name) ? quantity.Name : $"\"{quantity.Name}\"";

    private static string Dimension(Quantity dimension)
    {
        string usual = dimension.Default is { } value ? Units.Show(dimension.Kind, value, 15).TrimEnd('°') : "\"free\"";
        return $"# {Key(dimension)} = {usual}";
    }

    private static string Limit(Quantity measure) =>
        measure.Name.StartsWith("transmission", StringComparison.Ordinal) && measure.Kind == QuantityKind.Angle
            ? $"{Key(measure)} = [30, 150]\n"
            : $"# {Key(measure)} = [-inf, inf]\n";

    private static string Resource(string name)
    {
        using var reader = new StreamReader(typeof(Starter).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }

    [GeneratedRegex(@"(?<=^|\r)[^\S\r\n]*mechanism[^\S\r\n]+[^\s#]+", RegexOptions.Multiline)]
    private static partial Regex Header();

    [GeneratedRegex(@"\{(\w+)\}")]
    private static partial Regex Blank();
}
