using Kinematics.Generators.Emission;

namespace Kinematics.Generators.CSharp;

/// <summary>Lays out the generated file: the struct that users call, and then its kernels.</summary>
internal static class SolverWriter
{
    public static string Write(
        DerivedMechanism mechanism,
        string specText,
        string rootNamespace,
        bool isInternal = false
    )
    {
        var model = mechanism.Model;
        var code = new CodeWriter();
        var names = new SolverNames(model, rootNamespace);
        var printer = new KernelPrinter(code, names);
        var builder = new KernelBuilder(printer, model.Pool.Budget);
        var declarations = new DeclarationWriter(code, model, names, specText, isInternal);

        code.Header(model.Name);
        if (model.IsModule)
        {
            var functions = builder.Build(new ModuleKernels(mechanism));
            new ModuleWriter(code, model, names).Write(declarations, functions);
            string groups = $"public static readonly {SolverNames.Runtime}.PolynomialGroup[] Groups =";
            printer.Print(functions, () => code.List(groups, InfoWriter.Groups(mechanism), ";"));
        }
        else
        {
            var kernels = new MotionKernels(mechanism);
            var functions = builder.Build(kernels);
            new StructWriter(code, mechanism, kernels, names, functions).Write(declarations, specText);
            printer.Print(functions);
        }

        return code.ToString();
    }
}
