<settings pool="20" level="warning"/>
