using System.Collections.Immutable;
using System.Reflection;
using System.Runtime.Loader;
using Basic.Reference.Assemblies;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Text;
using Tickwire.Generators.Fix;
using Tickwire.Generators.Gateway;
using Tickwire.Generators.Graph;
using Tickwire.Generators.Kafka;
using Tickwire.Generators.Ledger;
using Tickwire.Generators.Structs;

namespace Tickwire.Tests;

/// <summary>A user's project, compiled in memory with the generators and the analyzers.</summary>
internal sealed class TestProject
{
    private const string Usings = "global using System; global using System.Buffers; global using System.Collections.Generic; global using System.Linq; global using Tickwire;";

    public static readonly CSharpParseOptions ParseOptions = new(LanguageVersion.CSharp14, DocumentationMode.Diagnose);

    private static readonly MetadataReference[] References =
        [.. Net100.References.All, .. new[] { typeof(IStruct), typeof(MessagePack.MessagePackSerializer), typeof(MessagePack.MessagePackFormatterAttribute) }.Select(type => MetadataReference.CreateFromFile(type.Assembly.Location))];

    private static readonly MetadataReference[] GraphReferences =
        [.. new[] { typeof(Graph.TickGraph), typeof(Microsoft.Extensions.Logging.ILogger), typeof(Microsoft.Extensions.DependencyInjection.IServiceCollection) }.Select(type => MetadataReference.CreateFromFile(type.Assembly.Location))];

    private static readonly Lazy<MetadataReference[]> GatewayReferences = new(() => [.. Directory.GetFiles(Path.GetDirectoryName(typeof(Microsoft.AspNetCore.Http.HttpContext).Assembly.Location), "Microsoft.*.dll")
        .Select(path => File.Exists(Path.Combine(AppContext.BaseDirectory, Path.GetFileName(path))) ? Path.Combine(AppContext.BaseDirectory, Path.GetFileName(path)) : path)
        .Concat([typeof(Graph.TickGraph).Assembly.Location, typeof(Gateway.ChannelSet).Assembly.Location, typeof(Ledger.Party).Assembly.Location]).Select(path => MetadataReference.CreateFromFile(path))]);

    private readonly List<SyntaxTree> _trees = [CSharpSyntaxTree.ParseText(Usings, ParseOptions, "Usings.cs")];
    private readonly List<TestProject> _libraries = [];
    private readonly string _name = "Test" + Guid.NewGuid().ToString("N");
    private byte[] _image;
    private Assembly _assembly;

    public List<AdditionalText> Files { get; } = [];

    /// <summary>Assemblies that it references besides the usual ones.</summary>
    public List<Assembly> Assemblies { get; } = [];

    public Dictionary<string, string> Properties { get; } = [];

    public NullableContextOptions Nullable { get; init; } = NullableContextOptions.Enable;

    public bool IsProgram { get; init; }

    /// <summary>Whether it references Tickwire.Graph.</summary>
    public bool UsesGraph { get; init; }

    /// <summary>Whether it references Tickwire.Gateway and Tickwire.Ledger, and so the graph and ASP.NET Core.</summary>
    public bool UsesServers { get; init; }

    /// <summary>Whether it sees its libraries as an IDE does: as projects with their syntax, and not as assemblies.</summary>
    public bool IsInIde { get; init; }

    public static IEnumerable<DiagnosticAnalyzer> Analyzers => typeof(Analyzers.MisplacedAttributeAnalyzer).Assembly.GetTypes()
        .Where(type => type.IsSubclassOf(typeof(DiagnosticAnalyzer)))
        .Select(type => (DiagnosticAnalyzer)Activator.CreateInstance(type));

    /// <summary>Leaves only the usings that a new project has.</summary>
    public TestProject WithDefaultUsings()
    {
        _trees[0] = CSharpSyntaxTree.ParseText("global using System; global using System.Collections.Generic; global using System.IO; global using System.Linq; global using System.Threading; global using System.Threading.Tasks;", ParseOptions, "Usings.cs");
        return this;
    }

    public TestProject Source(string code, string path = null)
    {
        _trees.Add(CSharpSyntaxTree.ParseText(code, ParseOptions, path ?? $"Source{_trees.Count}.cs"));
        return this;
    }

    public TestProject Schema(string json, string path = null, string namespaceName = "Test") =>
        Schema(json is null ? null : SourceText.From(json), path ?? $"Schema{Files.Count + 1}.json", namespaceName);

    public TestProject Schema(SourceText text, string path, string namespaceName)
    {
        Files.Add(new TestFile(path, text, "KafkaSchema", namespaceName));
        return this;
    }

    public TestProject Dictionary(string xml, string namespaceName = "Test", string messages = "", string formats = "", string transport = null) =>
        Dictionary(SourceText.From(xml), namespaceName, messages, formats, transport is null ? null : SourceText.From(transport));

    public TestProject Dictionary(SourceText xml, string namespaceName = "Test", string messages = "", string formats = "", SourceText transport = null)
    {
        foreach (var (text, role) in new[] { (xml, "dictionary"), (transport, "transport") }.Where(file => file.Item1 is not null))
        {
            var file = new TestFile($"{role}{Files.Count + 1}.xml", text, "FixDictionary", namespaceName);
            file.Metadata["build_metadata.AdditionalFiles.TickwireFixUses"] = $"{role}/{namespaceName}/{messages}/{formats}";
            Files.Add(file);
        }

        return this;
    }

    public TestProject Reference(TestProject library)
    {
        _libraries.Add(library);
        return this;
    }

    public CSharpCompilation CreateCompilation() => CSharpCompilation.Create(
        _name,
        _trees,
        [.. References, .. UsesServers ? GatewayReferences.Value : UsesGraph ? GraphReferences : [], .. Assemblies.Select(assembly => MetadataReference.CreateFromFile(assembly.Location)), .. _libraries.Select(MetadataReference (library) => IsInIde ? library.AsProjectReference() : MetadataReference.CreateFromImage(library.Emit()))],
        new CSharpCompilationOptions(
            IsProgram ? OutputKind.ConsoleApplication : OutputKind.DynamicallyLinkedLibrary,
            optimizationLevel: OptimizationLevel.Release,
            nullableContextOptions: Nullable,
            warningLevel: 9999));

    public GeneratorDriver CreateDriver() => CSharpGeneratorDriver.Create(
        new IIncrementalGenerator[] { new KafkaGenerator(), new FixGenerator(), new StructGenerator(), new GraphGenerator(), new ChannelsGenerator(), new TemplateGenerator() }.Select(generator => generator.AsSourceGenerator()),
        Files,
        ParseOptions,
        new TestOptions(Properties),
        new GeneratorDriverOptions(IncrementalGeneratorOutputKind.None, trackIncrementalGeneratorSteps: true));

    public GeneratorDriver Generate() => CreateDriver().RunGenerators(CreateCompilation());

    /// <summary>Every warning and error: the generators', the analyzers' and the compiler's.</summary>
    public ImmutableArray<Diagnostic> Diagnose(DiagnosticSeverity lowest = DiagnosticSeverity.Warning)
    {
        CreateDriver().RunGeneratorsAndUpdateCompilation(CreateCompilation(), out var compilation, out var generated);
        var others = compilation.WithAnalyzers([.. Analyzers], new AnalyzerOptions([.. Files], new TestOptions(Properties))).GetAllDiagnosticsAsync().GetAwaiter().GetResult();
        return [.. generated.Concat(others).Where(diagnostic => diagnostic.Severity >= lowest && Counts(diagnostic))];
    }

    /// <summary>Compiles the project, which must give no warning, and loads it.</summary>
    public Assembly Load() => _assembly ??= new LoadContext(_libraries).LoadFromStream(new MemoryStream(Emit()));

    /// <summary>Runs top-level statements, and gives the exit code that they return.</summary>
    public object Run() => Load().EntryPoint.Invoke(null, BindingFlags.DoNotWrapExceptions, null, [Array.Empty<string>()], null);

    // Generated members must be documented. The tests' own need not be.
    private static bool Counts(Diagnostic diagnostic) => diagnostic.Id is not ("CS1591" or "CS1701") || (diagnostic.Id == "CS1591" && diagnostic.Location.SourceTree.FilePath.EndsWith(".g.cs", StringComparison.Ordinal));

    private CompilationReference AsProjectReference()
    {
        CreateDriver().RunGeneratorsAndUpdateCompilation(CreateCompilation(), out var compilation, out _);
        return compilation.ToMetadataReference();
    }

    private byte[] Emit()
    {
        if (_image is null)
        {
            CreateDriver().RunGeneratorsAndUpdateCompilation(CreateCompilation(), out var compilation, out var generated);
            using var image = new MemoryStream();
            var result = compilation.Emit(image, xmlDocumentationStream: new MemoryStream());
            var problems = generated.Concat(result.Diagnostics).Where(diagnostic => diagnostic.Severity >= DiagnosticSeverity.Warning && Counts(diagnostic)).ToList();
            Assert.True(problems.Count == 0, string.Join('\n', problems.Take(10).Select(problem => $"{problem}\n    {LineOf(problem)}")));
            _image = image.ToArray();
        }

        return _image;
    }

    private static string LineOf(Diagnostic problem) => problem.Location.SourceTree?.GetText().Lines.GetLineFromPosition(problem.Location.SourceSpan.Start).ToString().Trim();

    private sealed class LoadContext(List<TestProject> libraries) : AssemblyLoadContext
    {
        protected override Assembly Load(AssemblyName assemblyName) => libraries.Find(library => library._name == assemblyName.Name)?.Load();
    }
}
