using static Kinematics.Generators.Emission.KernelVariables;

namespace Kinematics.Generators.Emission;

/// <summary>What all kernels of one spec have in common.</summary>
internal sealed class KernelContext(ILanguage language)
{
    /// <summary>The symbols that are no fields of the linkage.</summary>
    private readonly Dictionary<Symbol, Expression> passed = [];

    public NameScope NewScope() => new([.. Names, .. language.ReservedNames]);

    public ILanguage Language => language;

    /// <summary>Takes each sign from one bit of a number, the lowest first.</summary>
    public void Encode(IEnumerable<Expr> symbols, Variable number)
    {
        foreach (var (bit, sign) in symbols.Index())
        {
            passed[sign.Symbol!] = SignOf.Of(number, bit);
        }
    }

    /// <summary>Takes each symbol from its place in a table.</summary>
    public void Tabulate(IEnumerable<Expr> symbols, Variable table)
    {
        foreach (var (place, symbol) in symbols.Index())
        {
            passed[symbol.Symbol!] = table[place];
        }
    }

    /// <summary>The value of a symbol that is the same for every pose.</summary>
    public Expression Read(Symbol symbol) => passed.GetValueOrDefault(symbol) ?? new Field(Linkage, symbol);
}
