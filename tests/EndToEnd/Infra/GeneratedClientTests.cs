using System.IO.Compression;
using System.Reflection;
using Headroom.EndToEnd.Tests.Api;
using Headroom.EndToEnd.Tests.Cli;
using Headroom.V1;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using NSwag;
using NSwag.CodeGeneration.CSharp;

namespace Headroom.EndToEnd.Tests.Infra;

[Trait("Speed", "Slow")]
public class GeneratedClientTests
{
    private const string UsersCode = """
        using System.Collections.Generic;
        using System.IO;
        using System.Linq;
        using System.Net.Http;
        using System.Threading.Tasks;
        using MyNamespace;

        public static class User
        {
            public static async Task<Dictionary<string, byte[]>> PlanAsync(HttpClient http, Stream zippedCase, string date)
            {
                var client = new Client(http);
                var stored = await client.UploadCaseArchiveAsync(zippedCase);
                var settings = new RunSettings { ReserveUpMw = 20, ReserveDownMw = 20 };
                var run = await client.SubmitRunAsync(new SubmitRunRequest { CaseId = stored.CaseId, Date = date, Settings = settings });
                await (await client.WatchRunAsync(run.Id)).Stream.CopyToAsync(Stream.Null);
                if (!(await client.GetRunAsync(run.Id)).Published || !(await client.GetResultAsync(run.Id)).Verification.Secure)
                {
                    throw new InvalidDataException("The run was not published.");
                }

                var files = new Dictionary<string, byte[]>();
                foreach (var download in new[] { await client.DownloadFileAsync(run.Id, "schedule.csv"), await client.DownloadArchiveAsync(run.Id) })
                {
                    var content = new MemoryStream();
                    await download.Stream.CopyToAsync(content);
                    var disposition = new System.Net.Mime.ContentDisposition(download.Headers["Content-Disposition"].Single());
                    files[disposition.FileName.Replace(run.Id, "RUN")] = content.ToArray();
                }

                return files;
            }
        }
        """;

    [Fact]
    public async Task A_client_generated_from_the_OpenAPI_document_uploads_runs_and_downloads()
    {
        using var workspace = new Workspace();
        using var server = await Server.StartAsync(workspace);
        using var http = server.Rest();
        var document = await OpenApiDocument.FromJsonAsync(await http.GetStringAsync("/openapi/v1.json"));
        var calls = document.Operations.Select(operation => operation.Operation.OperationId).Order().ToList();
        var client = new CSharpClientGenerator(document, new() { UseBaseUrl = false }).GenerateFile();
        var plan = Compile(client, UsersCode).GetType("User").GetMethod("PlanAsync");

        var files = await (Task<Dictionary<string, byte[]>>)plan.Invoke(null, [http, new MemoryStream(TinyCase.Zipped()), TinyCase.Date]);

        Assert.Equal(CoordinatorService.Descriptor.Methods.Select(method => method.Name).Order(), calls);
        Assert.Equal(["headroom-RUN.zip", "schedule.csv"], files.Keys.Order());
        using var archive = new ZipArchive(new MemoryStream(files["headroom-RUN.zip"]));
        using var schedule = new MemoryStream();
        await archive.GetEntry("schedule.csv").Open().CopyToAsync(schedule);
        Assert.Equal(files["schedule.csv"], schedule.ToArray());
    }

    private static Assembly Compile(params string[] sources)
    {
        var libraries = ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")).Split(Path.PathSeparator)
            .Where(file => Path.GetFileName(file).Split('.')[0] is "System" or "Newtonsoft");
        var compilation = CSharpCompilation.Create(
            "Generated",
            sources.Select(source => CSharpSyntaxTree.ParseText(source)),
            libraries.Select(file => MetadataReference.CreateFromFile(file)),
            new CSharpCompilationOptions(OutputKind.DynamicallyLinkedLibrary));
        using var image = new MemoryStream();
        Assert.Empty(compilation.Emit(image).Diagnostics.Where(problem => problem.Severity == DiagnosticSeverity.Error).ToList());
        return Assembly.Load(image.ToArray());
    }
}
