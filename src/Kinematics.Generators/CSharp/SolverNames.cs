namespace Kinematics.Generators.CSharp;

/// <summary>The C# names of one spec's struct.</summary>
internal sealed class SolverNames
{
    /// <summary>Here no name from a spec or from the user's project can hide one that the kernels use.</summary>
    public const string KernelNamespace = "Kinematics.Kernels.Generated";

    public const string KernelClass = "Kernel";
    public const string Kernel = $"global::{KernelNamespace}.{KernelClass}";
    public const string Runtime = "global::Kinematics.Kernels";
    public const string Numbers = "global::System.ReadOnlySpan<double>";
    public const string Room = "global::System.Span<double>";

    /// <summary>What a struct has beside its dimensions.</summary>
    public static readonly string[] Members = (
        "Info Sweep SweepEvenly SweepGradient Solve Solution SecondInput SweepPairs FromDimensions CopyDimensionsTo "
        + "ToString Equals GetHashCode GetType MemberwiseClone ReferenceEquals Finalize"
    ).Split(' ');

    public SolverNames(MechanismModel model, string rootNamespace)
    {
        Namespace = NamespaceOf(rootNamespace);
        Struct = CSharpNames.Escape(model.Name);
        var members = new NameScope([model.Name, .. Members]);
        Properties = model.Dimensions.ToDictionary(d => d.Symbol, d => members.Claim(NameScope.Pascal(d.Name)));
        foreach (var (index, input) in model.HeldInputs.Index())
        {
            Properties[input.Symbol] = index == 0 ? "SecondInput" : members.Claim(NameScope.Pascal(input.Name));
        }
    }

    /// <summary>Empty for the global one.</summary>
    public string Namespace { get; }

    public string Struct { get; }

    /// <summary>The struct's name from anywhere.</summary>
    public string Qualified => Namespace.Length == 0 ? $"global::{Struct}" : $"global::{Namespace}.{Struct}";

    /// <summary>The property of each dimension and held input.</summary>
    public Dictionary<Symbol, string> Properties { get; }

    public static string NamespaceOf(string rootNamespace) =>
        rootNamespace.Split(['.'], StringSplitOptions.RemoveEmptyEntries).Listed(Identifier, ".");

    /// <summary>What keeps a struct from having this name, if anything does.</summary>
    public static string? Clash(string name, string rootNamespace) =>
        name switch
        {
            _ when Members.Contains(name) => "a member of the generated struct",
            "var" => "how C# declares a variable",
            _ when IsAccessor(name) => "how C# names a property's accessor",
            "System" or "Kinematics" when rootNamespace.Length == 0 => "a namespace",
            _ => null,
        };

    private static bool IsAccessor(string name) =>
        name.StartsWith("get_", StringComparison.Ordinal) || name.StartsWith("set_", StringComparison.Ordinal);

    // A project's root namespace follows its file's name, which may be anything.
    private static string Identifier(string part)
    {
        static bool IsMark(char c) =>
            char.GetUnicodeCategory(c) is UnicodeCategory.NonSpacingMark or UnicodeCategory.ConnectorPunctuation;
        string letters = string.Concat(part.TrimStart('@').Select(c => char.IsLetterOrDigit(c) || IsMark(c) ? c : '_'));
        return CSharpNames.Escape(NameScope.WithoutLeadingDigit(letters));
    }
}
