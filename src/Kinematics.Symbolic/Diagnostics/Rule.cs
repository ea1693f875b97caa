namespace Kinematics.Symbolic.Diagnostics;

/// <summary>
/// The catalogue of diagnostics. A test holds the table in docs/diagnostics.md to it. Codes are never reused.
/// </summary>
internal sealed record Rule(string Code, string Title, bool IsError = true)
{
    public static readonly Rule Syntax = new("KIN001", "The line cannot be read");
    public static readonly Rule UnknownStatement = new("KIN002", "Unknown statement");
    public static readonly Rule Header = new(
        "KIN003",
        "The mechanism or module line is missing, misplaced or repeated"
    );
    public static readonly Rule UnknownKind = new("KIN004", "Unknown kind");
    public static readonly Rule UnknownName = new("KIN005", "Unknown name");
    public static readonly Rule DuplicateName = new("KIN006", "The name is taken");
    public static readonly Rule UnknownFunction = new("KIN007", "Unknown or ambiguous function");
    public static readonly Rule Arguments = new("KIN008", "Wrong number of arguments");
    public static readonly Rule Shape = new("KIN009", "Scalars and vectors do not fit together");
    public static readonly Rule Default = new("KIN010", "The default is not a valid constant");
    public static readonly Rule Undefined = new("KIN011", "A constant has no finite value");
    public static readonly Rule Link = new("KIN012", "A link needs two or more different points");
    public static readonly Rule Variables = new(
        "KIN013",
        "The inputs, outputs or sought quantities are too few or too many"
    );
    public static readonly Rule ClosureCount = new("KIN014", "Closures and unknowns differ in number");
    public static readonly Rule Undetermined = new("KIN015", "The closures do not determine the unknowns");
    public static readonly Rule TooLarge = new("KIN016", "The spec exceeds a limit");
    public static readonly Rule DuplicateMechanism = new("KIN017", "Two specs in a project have one mechanism name");
    public static readonly Rule Unreadable = new("KIN018", "The spec cannot be compiled");
    public static readonly Rule NotPolynomial = new("KIN019", "A module's equations are not polynomial");
    public static readonly Rule Joint = new("KIN020", "A slide or a gear pair cannot join these links");
    public static readonly Rule Disconnected = new("KIN021", "Some links are not joined to the ground");
    public static readonly Rule Rigid = new("KIN022", "Some links are rigid together");
    public static readonly Rule Freedom = new("KIN023", "The freedoms and the inputs differ in number");
    public static readonly Rule Sketch = new("KIN024", "The sketch is not valid");
    public static readonly Rule Goal = new("KIN025", "The goal is not valid");
    public static readonly Rule UnusedDimension = new("KIN101", "A dimension is never used", IsError: false);
    public static readonly Rule LikelyDegrees = new(
        "KIN102",
        "An angle looks like degrees but counts as radians",
        IsError: false
    );

    public static IEnumerable<Rule> All => typeof(Rule).GetFields().Select(rule => (Rule)rule.GetValue(null));

    /// <summary>A breach of this rule.</summary>
    public SpecException At(SourceSpan span, string message) => new(this, span, message);
}
