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
        RefuseIfPresent(path);
        if (Mechanisms.IsSpecFile(path))
        {
            WriteAll([(path, Spec(path, mechanism))]);
        }
        else if (IsTaskFile(path))
        {
            WriteAll([(path, Task(path, mechanism ?? "FourBar", mechanisms)), .. MissingSchema(path)]);
        }
        else
        {
            throw Fault(path, "End the name with .mech for a spec, or .toml for a task.");
        }
    }

    /// <summary>Writes a recipe's task, with its spec and the schema beside it.</summary>
    /// <returns>The path of the spec, if that was written too.</returns>
    public static string? Write(string path, Recipe recipe)
    {
        if (!IsTaskFile(path))
        {
            throw Fault(path, "A recipe is a task, so end the name with .toml. Any spec is written beside it.");
        }

        RefuseIfPresent(path);
        string task = $"#:schema ./{SchemaName}\n{Resource($"Recipes/{recipe.Name}.toml")}";
        var spec = MissingSpec(path, recipe);
        WriteAll([(path, task), .. spec, .. MissingSchema(path)]);
        return spec is [var written] ? written.Path : null;
    }

    private static bool IsTaskFile(string path) => path.EndsWith(".toml", StringComparison.OrdinalIgnoreCase);

    private static InputException Fault(string path, string cause) => new($"{path}: error: {cause}");

    private static void RefuseIfPresent(string path)
    {
        if (Path.Exists(path))
        {
            throw Fault(path, Exists);
        }
    }

    private static (string Path, string Text)[] MissingSchema(string task)
    {
        string path = Path.Join(Path.GetDirectoryName(task), SchemaName);
        return Path.Exists(path) ? [] : [(path, Schema)];
    }

    /// <summary>Several tasks of one recipe may share its spec, but another file of that name is not it.</summary>
    private static (string Path, string Text)[] MissingSpec(string task, Recipe recipe)
    {
        if (recipe.SpecName is null)
        {
            return [];
        }

        string path = Path.Join(Path.GetDirectoryName(task), recipe.SpecName);
        string text = Resource($"Recipes/{recipe.SpecName}");
        if (!Path.Exists(path))
        {
            return [(path, text)];
        }

        bool isSame = File.Exists(path) && TextFile.Read(path).ReplaceLineEndings() == text.ReplaceLineEndings();
        return isSame
            ? []
            : throw Fault(path, $"{Exists} The recipe needs its own spec of this name, so choose another folder.");
    }

    /// <summary>Writes new files, and takes them back if one of them fails.</summary>
    public static void WriteAll((string Path, string Text)[] files)
    {
        List<string> written = [];
        foreach (var (path, text) in files)
        {
            try
            {
                // Another run in this folder may have written the schema meanwhile, and does no harm by it.
                bool isSchema = Path.GetFileName(path) == SchemaName;
                AtomicFile.Write(path, Encoding.UTF8.GetBytes(text), overwrite: isSchema);
                written.Add(path);
            }
            catch (Exception fault) when (TextFile.IsFileFault(fault))
            {
                written.ForEach(done => AtomicFile.IfPossible(() => File.Delete(done)));
                throw Fault(path, $"The file cannot be written. {OutputFile.FileFault(path, fault)}");
            }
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
