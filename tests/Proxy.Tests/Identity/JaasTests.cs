using CsCheck;

namespace Tickwire.Tests.Identity;

public class JaasTests
{
    private const string Plain = "org.apache.kafka.common.security.plain.PlainLoginModule required";

    [Theory]
    [InlineData($"{Plain} username=\"u\" password=\"p;=/+ '\";", "p;=/+ '")]
    [InlineData($"{Plain} username='u' password='p\"'", "p\"")]
    [InlineData($"{Plain} username=“u” password=“p”;", "p")]
    [InlineData($"{Plain}\u00A0username = ‘u’\tpassword=p//+= ;", "p//+=")]
    [InlineData($"sasl.jaas.config={Plain} \\\r\n  username=\"u\" \\\n  password=\"p\";\r\n", "p")]
    [InlineData($"\"{Plain} username=\\\"u\\\" password=\\\"p\\\";\"", "p")]
    [InlineData($"'{Plain} serviceName=\"kafka\" debug=true username=\"u\" password=\"p\";'", "p")]
    [InlineData($"KafkaClient {{\n  // Ours\n  {Plain}\n  username=\"u\" /* password=\"old\" */\n  password=\"/*p*/\";\n}};", "/*p*/")]
    [InlineData($@"{Plain} username=""u"" password=""\""\\\q\t\b\101\477"";", "\"\\q\t\bA'7")]
    public async Task ItIsReadAsPeoplePasteIt(string text, string password) => Assert.Equal($"\0u\0{password}", await FirstTokenAsync($"KAFKA_SASL_JAAS_CONFIG={text}"));

    [Theory]
    [InlineData("", "username=\"u\" password=\"hush\";", "It must start with a login module's class")]
    [InlineData("", $"{Plain} username=\"u\" password=\"hush;", "After character 77")]
    [InlineData("", $"{Plain} username=\"u\" password=\"hu\"hush\";", "there must be name=")]
    [InlineData("", $"{Plain} username=\"u\"; password=\"hush\";", "there must be name=")]
    [InlineData("", $"{Plain} username=\"u\" password=\"hush\"; {Plain};", "there must be name=")]
    [InlineData("", $"{Plain} username=\"u\" password=\"hush\" password=\"hush\";", "is there twice")]
    [InlineData("", $"{Plain} username=\"hush\" password=\"\";", "needs the option password")]
    [InlineData("", $"{Plain} username=\"u\" password=\"p\" user_u=\"hush\";", "not supported: user_u")]
    [InlineData("", "ScramLoginModule required username=\"u\" password=\"hush\";", "does not go with KAFKA_SASL_MECHANISM")]
    [InlineData("OAUTHBEARER", "OAuthBearerLoginModule required clientId=\"u\" clientSecret=\"hush\";", "It needs KAFKA_SASL_OAUTHBEARER_TOKEN_ENDPOINT_URL")]
    [InlineData("GSSAPI", "Krb5LoginModule required useKeyTab=true keyTab=\"\";", "needs the option keyTab")]
    public void AFaultIsPlacedAndNoSecretIsQuoted(string mechanism, string text, string cause)
    {
        string message = Assert.Throws<ProxyConfigurationException>(() => Login($"KAFKA_SASL_MECHANISM={mechanism}", $"KAFKA_SASL_JAAS_CONFIG={text}")).Message;

        Assert.StartsWith("KAFKA_SASL_JAAS_CONFIG: ", message);
        Assert.Contains(cause, message);
        Assert.DoesNotContain("hush", message);
    }

    [Fact]
    public void AnyValueSurvivesAnyLayout()
    {
        var gap = Gen.OneOf(" ", "\t", "\r\n", " \\\n", " /* x=\"y\" */ ", " // x=\"y\"\n");
        var value = Gen.OneOf(Seeded.Text, Gen.OneOf(";", "}", "//", "/*", "'", "\"", "\\", "“", " a=", "1").Array[0, 8].Select(string.Concat));
        Gen.Select(Gen.Select(gap, value, Gen.OneOf("\"", "'")).Array[0, 4], Gen.OneOf("", ";", " ;\n")).ForAll(sample =>
        {
            var (options, end) = sample;
            var written = options.Select((option, index) => $"{option.Item1}o{index}={option.Item3}{option.Item2.Replace(@"\", @"\\").Replace(option.Item3, @"\" + option.Item3)}{option.Item3}");

            var jaas = Jaas.Parse(Plain + string.Concat(written) + end);

            Assert.Equal(options.Select((option, index) => ($"{index}", option.Item2)), jaas.TakeAll("o"));
            Assert.Empty(jaas.Left);
        });
    }

    [Fact]
    public void AnyTextIsReadOrRefusedWithACause() =>
        Gen.OneOf(" ", "a", "=", "\"", "'", "\\", "“", "”", ";", "{", "}", "/*", "*/", "//", "\n", "7", " b=c").Array[0, 12].ForAll(
            parts => Assert.True(Record.Exception(() => Jaas.Parse(Plain + string.Concat(parts))) is null or ProxyConfigurationException), count: 2000);

    [Fact]
    public async Task AClusterFileMayFoldIt()
    {
        using var files = new Scratch();
        File.WriteAllText(files["clusters.yaml"], $"config:\r\n  main:\r\n    sasl.jaas.config: >\r\n      {Plain}\r\n      username=\"u\" password=\"p, #q\";\r\n");

        Assert.Equal("\0u\0p, #q", await FirstTokenAsync($"GATEWAY_BACKEND_KAFKA_SELECTOR=file: {{ path: '{files["clusters.yaml"]}' }}"));
    }

    [Theory]
    [InlineData("\r\n", "It is empty")]
    [InlineData("config:\n\tmain:\n\t\tsasl.mechanism: PLAIN\n", "Line 2 is indented with a tab")]
    public void AClusterFileThatIsNotYamlSaysWhy(string text, string cause) => Assert.Contains(cause, Assert.Throws<ProxyConfigurationException>(() => Yaml.Parse(text)).Message);

    internal static SaslLogin Login(params string[] variables) => SettingsTests.Read(["KAFKA_SECURITY_PROTOCOL=SASL_PLAINTEXT", .. variables]).Clusters[0].Login;

    private static async Task<string> FirstTokenAsync(string variable) => (await Conversation.RunAsync(Login(variable), "")).Single();
}
