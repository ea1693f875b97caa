using System.CommandLine;
using System.Text;
using System.Text.RegularExpressions;
using Kinematics.Generators;
using Kinematics.Tasks;
using Kinematics.Tasks.Files;
using Kinematics.Tasks.Output;
using Kinematics.Tasks.Specs;

namespace Kinematics.Cli.Commands;

internal static partial class NewCommand
{
    public static Command Create(Host host)
    {
        var file = new Argument<string>("file")
        {
            Description = "The file to write: Name.mech for a spec, name.toml for a task.",
        };
        var mechanism = new Option<string?>("--mechanism")
        {
            Description = "The built-in type or the spec that the task designs, or that the new spec copies.",
        };
        var command = new Command("new", "Write a starter spec or task.") { file, mechanism };
        command.SetAction(parsed => Run(host, parsed.GetRequiredValue(file), parsed.GetValue(mechanism)));
        return command;
    }

    private static void Run(Host host, string path, string? mechanism)
    {
        bool isSpec = Mechanisms.IsSpecFile(path);
        if (Path.Exists(path) || !(isSpec || path.EndsWith(".toml", StringComparison.OrdinalIgnoreCase)))
        {
            throw new InputException(
                $"{path}: error: {(Path.Exists(path) ? "This exists already, and is left as it is." : "End the name with .mech for a spec, or .toml for a task.")}"
            );
        }

        string text = isSpec ? StarterSpec(path, mechanism) : StarterTask(host, path, mechanism ?? "FourBar");
        try
        {
            AtomicFile.Write(path, Encoding.UTF8.GetBytes(text), overwrite: false);
            string schema = Path.Join(Path.GetDirectoryName(path), SchemaCommand.FileName);
            if (!isSpec && !Path.Exists(schema))
            {
                AtomicFile.Write(schema, Encoding.UTF8.GetBytes(SchemaCommand.Text), overwrite: true);
            }
        }
        catch (Exception fault) when (TextFile.IsFileFault(fault))
        {
            throw new InputException($"{path}: error: The file cannot be written. {OutputFile.FileFault(path, fault)}");
        }

        string argument = Quoted(path);
        host.Output.WriteLine(
            isSpec
                ? $"Wrote {path}. Next: kin derive {argument}, or kin new {UnusedTaskName()} --mechanism {argument}"
                : $"Wrote {path}, which editors complete from {SchemaCommand.FileName} beside it. "
                    + $"Next: kin solve {argument}"
        );
    }

    /// <summary>A path as it must be typed to be one argument.</summary>
    private static string Quoted(string path)
    {
        static bool IsPlain(char c) =>
            char.IsLetterOrDigit(c) || "._-:/".Contains(c) || c == Path.DirectorySeparatorChar;
        if (path.All(IsPlain))
        {
            return path;
        }

        return OperatingSystem.IsWindows()
            ? $"\"{path}\""
            : $"'{path.Replace("'", @"'\''", StringComparison.Ordinal)}'";
    }

    private static string UnusedTaskName() =>
        Enumerable
            .InfiniteSequence(1, 1)
            .Select(k => k == 1 ? "task.toml" : $"task{k}.toml")
            .First(name => !Path.Exists(name));

    private static string StarterSpec(string path, string? original)
    {
        string name = Path.GetFileNameWithoutExtension(path);
        string source = original is null ? Resource("spec") : Mechanisms.SpecText(original);
        Mechanisms.Emit(original ?? path, source);
        string text = Header().Replace(source, _ => $"mechanism {name}", 1);
        return Solver.Compile(text, "").Name == name
            ? text
            : throw new InputException(
                $"{path}: error: '{name}' cannot name a mechanism. Use letters, digits and underscores, and begin with a letter."
            );
    }

    private static string StarterTask(Host host, string path, string mechanism)
    {
        var info = (
            host.Mechanisms.Find(mechanism) ?? throw new InputException($"error: {Mechanisms.Unknown(mechanism)}")
        ).Info;
        string name = Mechanisms.IsSpecFile(mechanism)
            ? Path.GetRelativePath(Path.GetDirectoryName(Path.GetFullPath(path))!, mechanism).Replace('\\', '/')
            : mechanism;
        static string Range(Quantity variable) => variable.Kind == QuantityKind.Angle ? "60" : "1";
        static string Key(Quantity quantity) =>
            quantity.Name.All(char.IsAscii) ? quantity.Name : $"\"{quantity.Name}\"";
        static string Dimension(Quantity d) =>
            $"# {Key(d)} = " + (d.Default is { } value ? Units.Show(d.Kind, value, 15).TrimEnd('°') : "\"free\"");

        var fields = new Dictionary<string, string>
        {
            ["mechanism"] = name.Replace("\"", "\\\"", StringComparison.Ordinal),
            ["target"] = info.SecondInput is null
                ? "y = \"log10(x)\"       # or, instead of y and x: table = \"points.csv\"\nx = [1, 2]"
                : $"z = \"x*y\"\nx = [1, 2]\ny = [1, 2]\n\n[input2]\nstart = \"free\"\nrange = {Range(info.SecondInput)}",
            ["input"] = Range(info.Input),
            ["output"] = Range(info.Output),
            ["dimensions"] = string.Join('\n', info.Dimensions.Select(Dimension)),
            ["measures"] = string.Concat(
                info.Measures.Select(m =>
                    m.Name.StartsWith("transmission", StringComparison.Ordinal) && m.Kind == QuantityKind.Angle
                        ? $"{Key(m)} = [30, 150]\n"
                        : $"# {Key(m)} = [-inf, inf]\n"
                )
            ),
        };
        return Field()
            .Replace(
                Resource(
                    info.SecondInput is null && info.Dimensions.All(d => d.Default is not null) ? "analysis" : "task"
                ),
                field => fields[field.Groups[1].Value]
            );
    }

    public static string Resource(string name)
    {
        using var reader = new StreamReader(typeof(NewCommand).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }

    [GeneratedRegex(@"(?<=^|\r)[^\S\r\n]*mechanism[^\S\r\n]+[^\s#]+", RegexOptions.Multiline)]
    private static partial Regex Header();

    [GeneratedRegex(@"\{(\w+)\}")]
    private static partial Regex Field();
}
