using System.Security.Cryptography.X509Certificates;

namespace Tickwire.Tests.Identity;

public class PrincipalRuleTests
{
    private const string Rules = "RULE:^CN=(.*?),OU=Apps.*$/$1/, RULE:^CN=(.*?),OU=(.*?),O=.*$/$1@$2/L,\n RULE:^.*[Cc][Nn]=([a-z.]*).*$/$1/U,DEFAULT";

    [Theory]
    [InlineData(Rules, "CN=Billing,OU=Apps,O=Acme", "Billing")]
    [InlineData(Rules, "CN=Billing,OU=Ops,O=Acme", "billing@ops")]
    [InlineData(Rules, "O=Acme,CN=host.example", "HOST.EXAMPLE")]
    [InlineData(Rules, "O=Acme", "O=Acme")]
    [InlineData("RULE:CN=a/x/", "CN=ab", null)]
    [InlineData("RULE:CN=a|CN=b/x/", "CN=a,O=c", null)]
    [InlineData(@"RULE:CN=(\w+)\/(\w+),O=.*/$2\/$1\$/", "CN=a/b,O=c", "b/a$")]
    [InlineData("RULE:CN=(.*)/$10/", "CN=node", "node0")]
    [InlineData("RULE:CN=(?<name>.*)/${name}-$0/", "CN=a", "a-CN=a")]
    public void TheFirstRuleThatMatchesTheWholeSubjectGivesTheName(string rules, string subject, string? expected) => Assert.Equal(expected, PrincipalRules.Parse(rules).Map(subject));

    [Theory]
    [InlineData("RULE:CN=(.*)/$1", "At character 1")]
    [InlineData("DEFAULT,RULE:a/b/X", "At character 9")]
    [InlineData("RULE:CN=(/a/", "is not a regular expression")]
    [InlineData("RULE:CN=(.*)/$2/", "$2 names no group")]
    [InlineData("RULE:CN=(.*)/$$1/", "$ names no group")]
    [InlineData("RULE:CN=(.*)/${name}/", "${name} names no group")]
    [InlineData("RULE:CN=(?<name>.*),O=(.*)/$1/", "must all have names, or none")]
    public void ARuleThatWouldGiveAnotherNameThanABrokersIsRefused(string rules, string cause) =>
        Assert.Contains(cause, Assert.Throws<ProxyConfigurationException>(() => PrincipalRules.Parse(rules)).Message);

    // The spellings are those of Java's X500Principal.getName().
    [Theory]
    [InlineData("CN=billing, OU=Apps, O=Größe, L=Bonn, S=NRW, C=DE", "CN=billing,OU=Apps,O=Größe,L=Bonn,ST=NRW,C=DE")]
    [InlineData("CN=\"a,OU=Apps+b\", DC=example", @"CN=a\,OU\=Apps\+b,DC=example")]
    [InlineData("CN=\" a \"", @"CN=\ a\ ")]
    [InlineData("E=a@b.c, CN=a", "1.2.840.113549.1.9.1=#16056140622e63,CN=a")]
    public void ASubjectIsSpeltAsABrokerSpellsIt(string subject, string expected) => Assert.Equal(expected, DistinguishedName.Of(new X500DistinguishedName(subject)));

    [Theory]
    [InlineData("300e310c300a06035504031303615f62", "CN=a_b")]
    [InlineData("30163114300806035504030c01613008060355040b0c0162", "CN=a+OU=b")]
    public void SoIsAnUnusualOne(string hex, string expected) => Assert.Equal(expected, DistinguishedName.Of(new X500DistinguishedName(Convert.FromHexString(hex))));
}
